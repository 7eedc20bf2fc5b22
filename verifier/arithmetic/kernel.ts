/**
 * Deciding whether Σ q_i·ǧ_i = 0. With ǧ_i = w_i/dⁱ, that is whether T = Σ q_i·d^(r−i)·w_i is zero.
 * T is computed modulo enough primes. `plain.ts` computes it over the integers instead.
 */
import { overLimit } from "../errors.ts";
import { times } from "./integer.ts";
import { type Limbs, limbsFrom, limbsOf, limbWeights, RADIX, residuesOf } from "./limbs.ts";
import { spend } from "./meter.ts";
import { factorOf, product } from "./product.ts";
import * as F from "./residues.ts";
import { FEWEST_POINTS, MOST_POINTS } from "./transform.ts";
import type { System, Univariate } from "./types.ts";
import { derivative, height, norm, scale } from "./univariate.ts";

/** What T is made of. The polynomials are in limbs, or modulo a prime. */
interface Parts<P> {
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

function mapParts<A, B>({ q, d, drifts, columns, start }: Parts<A>, f: (a: A) => B): Parts<B> {
  return { q: q.map(f), d: f(d), drifts: drifts.map(f), columns: columns.map((c) => c.map(f)), start: start.map(f) };
}

const listOf = <P>({ q, d, drifts, columns, start }: Parts<P>): P[] =>
  [d, ...[q, drifts, ...columns, start].flat()] as P[];

/** No w_i has more coefficients than this. */
const lengthBound = ({ d, columns, start }: Parts<Univariate>): ((i: number) => number) => {
  const [first, step] = [F.longest(start), F.longest([d, ...columns.flat()])];
  return (i) => first + i * step;
};

/** No coefficient of T exceeds `bound`, and none of w_i exceeds heights[i]. Entry c of w_i has a norm of at most ν_c. */
function boundsOf(parts: Parts<Univariate>): { bound: bigint; heights: bigint[] } {
  const [d, columns, lengthOf] = [norm(parts.d), parts.columns.map((column) => column.map(norm)), lengthBound(parts)];
  const heights: bigint[] = [];
  let [bound, nu] = [0n, parts.start.map(norm)];
  for (const [i, q] of parts.q.entries()) {
    heights.push(height(nu));
    bound = times(bound, d) + times(height(q), heights[i]);
    const own = times(d, BigInt(lengthOf(i))) + norm(parts.drifts[i] ?? []);
    nu = columns.map((column, c) => column.reduce((sum, m, b) => sum + times(nu[b], m), times(nu[c], own)));
  }
  return { bound, heights };
}

/** Primes with a product above the bound, for the most points, up to those that are wanted, that have enough. */
function primesAbove(bound: bigint, points: number): Pick<KernelSum, "primes" | "points"> {
  const primes: number[] = [];
  let modulus = 1n;
  for (let p = F.GREATEST_MODULUS - points + 1; modulus <= bound && p > F.LEAST_MODULUS; p -= points) {
    if (!F.isModulus(p)) continue;
    primes.push(p);
    modulus = times(modulus, BigInt(p));
  }
  if (modulus > bound) return { primes, points };
  if (points === FEWEST_POINTS) throw overLimit("the coefficients of the ODE are too long for any limit");
  return primesAbove(bound, points / 4);
}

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

/** How many of the primes have a product above x; Infinity if all are too few. */
function primesNeeded(x: bigint, primes: readonly number[]): number {
  let [count, modulus] = [0, 1n];
  while (modulus <= x && count < primes.length) modulus = times(modulus, BigInt(primes[count++]));
  return modulus > x ? count : Infinity;
}

/** The w_i are kept over Z if they take at most so many limbs, and at most a third of the primes. */
const MOST_LIMBS = 2 ** 24;

/** The w_i over Z. They are far shorter than the q_i, so a few of the primes fix them, and that saves the others' work. */
function exactVectors(T: KernelSum, heights: readonly bigint[], lengthOf: (i: number) => number): KernelSum["w"] {
  const places = heights.map((height) => primesNeeded(2n * height, T.primes));
  const [most, size] = [places.reduce((x, y) => Math.max(x, y)), T.start.length];
  const limbs = places.reduce((sum, count, i) => sum + size * count * lengthOf(i), 0);
  if (3 * most > T.primes.length || limbs > MOST_LIMBS) return undefined;
  const primes = T.primes.slice(0, most);
  const images = places.flatMap(() => T.start.map((): F.Residues[] => []));
  for (const [l, p] of primes.entries()) {
    F.borrowing(() => {
      for (const [i, vector] of derivativeVectors(...reduced({ ...T, q: [] }, p)).entries()) {
        if (l < places[i]) for (const [c, a] of vector.entries()) images[i * size + c].push(a.slice());
      }
    });
  }
  const entries = limbsFrom(images, primes);
  return places.map((_, i) => entries.slice(i * size, (i + 1) * size));
}

const GREATEST_DEGREE = 2 ** 24;

export function kernelSum(q: readonly Univariate[], { denominator: d, matrix, start }: System): KernelSum {
  spend(20 * start.length ** 2);
  const drifts = q.slice(1).map((_, i) => scale(derivative(d), BigInt(-i)));
  const parts = { q, d, drifts, columns: start.map((_, c) => matrix.map((row) => row[c])), start };
  const lengthOf = lengthBound(parts);
  if (lengthOf(q.length) > GREATEST_DEGREE) throw overLimit("the degree of the ODE is too high for any limit");
  const { bound, heights } = boundsOf(parts);
  const T = { ...primesAbove(bound, MOST_POINTS), ...mapParts(parts, limbsOf) };
  return { ...T, w: exactVectors(T, heights, lengthOf) };
}

function vanishesIn(T: KernelSum, p: number): boolean {
  // With the w_i at hand, M is not needed.
  const [parts, field] = reduced(T.w ? { ...T, columns: [] } : T, p);
  const weights = limbWeights(T.w ? T.primes : [], field);
  const w = T.w?.map((vector) => vector.map((a) => residuesOf(a, weights, field))) ?? derivativeVectors(parts, field);
  // The power of t in w_i moves to its factor, so that w_i is as short as can be.
  const lows = w.map((vector) => F.commonValuation(vector, field));
  const factors = widened(parts, lows, field);
  const columns = T.start.map((_, c) => w.map((vector, i) => vector[c].subarray(lows[i])));
  const [entries] = product([factors], factorOf(columns, field, pointsFor(F.longest(columns.flat()) / 2, field)));
  return entries.every((entry) => entry.length === 0);
}

/** Whether T = 0 modulo p. */
export const vanishesModulo = (T: KernelSum, p: number): boolean => F.borrowing(() => vanishesIn(T, p));
