/**
 * Deciding whether Σ q_i·ǧ_i = 0. With ǧ_i = w_i/dⁱ, that is whether T = Σ q_i·d^(r−i)·w_i is zero. This bounds T and
 * chooses primes, and `kernel-modulo.ts` computes T modulo each. `plain.ts` computes it over the integers instead.
 */
import { overLimit } from "../errors.ts";
import { times } from "./integer.ts";
import { type KernelSum, mapParts, type Parts, vectorsModulo } from "./kernel-modulo.ts";
import { limbsFrom, limbsOf } from "./limbs.ts";
import { spend } from "./meter.ts";
import * as F from "./residues.ts";
import { FEWEST_POINTS, MOST_POINTS } from "./transform.ts";
import type { System, Univariate } from "./types.ts";
import { derivative, height, norm, scale } from "./univariate.ts";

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
  const limbs = places.reduce((sum, _, i) => sum + size * most * lengthOf(i), 0);
  if (3 * most > T.primes.length || limbs > MOST_LIMBS) return undefined;
  const primes = T.primes.slice(0, most);
  const modulo = primes.map((p) => vectorsModulo(T, p));
  const images = places.flatMap((count, i) => T.start.map((_, c) => modulo.slice(0, count).map((w) => w[i][c])));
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
