/** The w_i and T = Σ q_i·d^(r−i)·w_i of `kernel.ts`, modulo one prime. */
import { type Limbs, limbWeights, RADIX, residuesOf } from "./limbs.ts";
import { factorOf, product } from "./product.ts";
import * as F from "./residues.ts";
import { FEWEST_POINTS } from "./transform.ts";

/** What T is made of. The polynomials are in limbs, or modulo a prime. */
export interface Parts<P> {
  readonly q: readonly P[];
  readonly d: P;
  /** −i·d′ for each i < r. */
  readonly drifts: readonly P[];
  /** Those of the matrix M. */
  readonly columns: readonly (readonly P[])[];
  readonly start: readonly P[];
}

export interface KernelSum extends Parts<Limbs> {
  /** They are distinct, and their product exceeds every coefficient of T. So T = 0 if that is so modulo each. */
  readonly primes: readonly number[];
  /** A power of 4 that divides p − 1 for each of the primes. */
  readonly points: number;
  /** The w_i over Z, with the primes as radices, if they are short. Otherwise they are found modulo each prime. */
  readonly w?: readonly (readonly Limbs[])[];
}

export function mapParts<A, B>({ q, d, drifts, columns, start }: Parts<A>, f: (a: A) => B): Parts<B> {
  return { q: q.map(f), d: f(d), drifts: drifts.map(f), columns: columns.map((c) => c.map(f)), start: start.map(f) };
}

const listOf = <P>({ q, d, drifts, columns, start }: Parts<P>): P[] =>
  [d, ...[q, drifts, ...columns, start].flat()] as P[];

/** One of the primes, with the most points that it has. */
type Modulus = F.Field & Pick<KernelSum, "points">;

/** So many points, or the next power of 4, as far as the prime has them. */
function pointsFor(wanted: number, { points }: Modulus): number {
  let n = FEWEST_POINTS;
  while (n < points && n < wanted) n *= 4;
  return n;
}

/** A·b, for a column b of one or two polynomials. For odd k, each of those is a single term. */
function timesColumn(A: readonly (readonly F.Residues[])[], b: readonly F.Residues[], field: Modulus): F.Residues[] {
  const lows = b.map((entry) => F.commonValuation([entry], field));
  if (b.some((entry, i) => entry.length > lows[i] + 1)) {
    return product(A, factorOf([b], field, pointsFor(2 * F.longest(b), field))).flat();
  }
  const terms = b.map((entry, i) => [entry[lows[i]] ?? 0, lows[i]]);
  return A.map((a) => F.timesTerms(a, terms, field));
}

/** w_0, …, w_r, where w_{i+1} = d·w_i′ − i·d′·w_i + w_i·M. */
function derivativeVectors({ d, drifts, columns, start }: Parts<F.Residues>, field: Modulus) {
  const M = factorOf(columns, field, pointsFor(2 * F.longest(columns.flat()), field));
  const w = [start];
  for (const [i, drift] of drifts.entries()) {
    const pairs = w[i].map((a) => [F.derivativeOf(a, field), a]);
    const [own, [mixed]] = [timesColumn(pairs, [d, drift], field), product([w[i]], M)];
    w.push(own.map((a, c) => F.trimmed(F.plus(a, mixed[c]), field)));
  }
  return w;
}

/** q_i·d^(r−i)·t^lows[i] for each i. */
function widened({ q, d }: Parts<F.Residues>, lows: readonly number[], field: Modulus): F.Residues[] {
  const powers: F.Residues[] = [Int32Array.of(1)];
  while (powers.length < q.length) powers.push(...timesColumn([powers.slice(-1)], [d], field));
  const factor = (i: number): F.Residues => F.timesTerms([powers[q.length - 1 - i]], [[1, lows[i]]], field);
  return q.flatMap((a, i) => timesColumn([[a]], [factor(i)], field));
}

/** The parts modulo p. */
function reduced(T: KernelSum, p: number): [Parts<F.Residues>, Modulus] {
  const field = { p, inverse: F.fieldOf(p).inverse, points: T.points };
  const places = listOf(T).reduce((most, a) => Math.max(most, a.places), 0);
  const weights = limbWeights(new Array(places).fill(RADIX), field);
  return [mapParts(T, (a) => residuesOf(a, weights, field)), field];
}

/** The w_i modulo p, in lists that last. */
export function vectorsModulo(T: KernelSum, p: number): F.Residues[][] {
  return F.borrowing(() => derivativeVectors(...reduced({ ...T, q: [] }, p)).map((w) => w.map((a) => a.slice())));
}

function vanishesIn(T: KernelSum, p: number): boolean {
  // With the w_i at hand, M is not needed.
  const [parts, field] = reduced(T.w ? { ...T, columns: [] } : T, p);
  const weights = limbWeights(T.w ? T.primes : [], field);
  const w = T.w?.map((vector) => vector.map((a) => residuesOf(a, weights, field))) ?? derivativeVectors(parts, field);
  // The power of t in w_i moves to its factor, so that w_i is as short as can be.
  const lows = w.map((vector) => F.commonValuation(vector, field));
  const factors = widened(parts, lows, field);
  const used = [...T.q.keys()].filter((i) => T.q[i].length > 0);
  const columns = T.start.map((_, c) => used.map((i) => w[i][c].subarray(lows[i])));
  const vectors = factorOf(columns, field, pointsFor(F.longest(columns.flat()) / 2, field));
  const [entries] = product([used.map((i) => factors[i])], vectors);
  return entries.every((entry) => entry.length === 0);
}

/** Whether T = 0 modulo p. */
export const vanishesModulo = (T: KernelSum, p: number): boolean => F.borrowing(() => vanishesIn(T, p));
