/** Polynomials over Z in a form that is quick to reduce modulo many primes. `residues.ts` has the ranges. */
import { sizeOf } from "./cost.ts";
import { spend } from "./meter.ts";
import { borrowing, type Field, fieldOf, longest, overR, power, R, type Residues, zeros } from "./residues.ts";
import type { Univariate } from "./types.ts";

/**
 * The coefficients stand in groups of four. Coefficient 4·g + e is Σ_i limbs[starts[g] + 4·i + e]·B_i, up to the start of
 * the next group. A limb is within ±2^24, and B_i is the product of the first i of some radices.
 */
export interface Limbs {
  readonly limbs: Int32Array;
  readonly starts: Int32Array;
  /** The number of its coefficients. */
  readonly length: number;
  /** The number of limbs in the longest. */
  readonly places: number;
}

export const RADIX = 2 ** 24;
const HEX_DIGITS_IN_A_LIMB = 6;

/** Writes the limbs of a number in hexadecimal, at every fourth place from `start` on. */
function writeLimbs(limbs: Int32Array, start: number, text: string): void {
  const first = text.startsWith("-") ? 1 : 0;
  for (let end = text.length, i = start; end > first; end -= HEX_DIGITS_IN_A_LIMB, i += 4) {
    let limb = 0;
    for (let at = Math.max(first, end - HEX_DIGITS_IN_A_LIMB); at < end; at++) {
      const code = text.charCodeAt(at);
      limb = (limb << 4) + (code & 15) + 9 * (code >> 6);
    }
    limbs[i] = first === 0 ? limb : 0 - limb;
  }
}

/** Each radix is `RADIX`. */
export function limbsOf(a: Univariate): Limbs {
  const size = sizeOf([a]);
  spend(1500 + 100 * size.length + 60 * size.nonzero * size.words);
  const texts = a.map((x) => (x === 0n ? "" : x.toString(16)));
  const starts = new Int32Array(Math.ceil(a.length / 4) + 1);
  let places = 0;
  for (let g = 0; 4 * g < a.length; g++) {
    const count = Math.ceil(longest(texts.slice(4 * g, 4 * g + 4)) / HEX_DIGITS_IN_A_LIMB);
    starts[g + 1] = starts[g] + 4 * count;
    places = Math.max(places, count);
  }
  const limbs = new Int32Array(starts[starts.length - 1]);
  texts.forEach((text, j) => {
    writeLimbs(limbs, starts[j >> 2] + (j & 3), text);
  });
  return { limbs, starts, length: a.length, places };
}

/** The integer of least size that is x modulo p. It is within ±2^23. */
function centered(x: number, p: number): number {
  const rest = (x % p) | 0;
  return 2 * rest > p ? rest - p : 2 * rest < -p ? rest + p : rest;
}

/** R·B_i modulo p, centered, for as many places i as there are radices. */
export function limbWeights(radices: readonly number[], { p }: Field): Int32Array {
  spend(60 * radices.length);
  const weights = zeros(radices.length);
  for (let i = 0, weight = R % p; i < radices.length; weight = (weight * radices[i++]) % p) {
    weights[i] = centered(weight, p);
  }
  return weights;
}

/** So many products of a limb and a weight, and one of two reduced residues, add up to less than 2^52. */
const LIMBS_IN_A_SUM = 28;

export function residuesOf({ limbs, starts, length }: Limbs, weights: Int32Array, { p, inverse }: Field): Residues {
  spend(40 * starts.length + limbs.length);
  const residues = zeros(4 * (starts.length - 1));
  const result = residues.subarray(0, length);
  const r = R % p;
  for (let j = 0; j < length; j += 4) {
    const end = starts[(j >> 2) + 1];
    for (let at = starts[j >> 2], i = 0; at < end; ) {
      let s0 = residues[j] * r;
      let s1 = residues[j + 1] * r;
      let s2 = residues[j + 2] * r;
      let s3 = residues[j + 3] * r;
      for (const stop = Math.min(end, at + 4 * LIMBS_IN_A_SUM); at < stop; at += 4, i++) {
        const weight = weights[i];
        s0 += limbs[at] * weight;
        s1 += limbs[at + 1] * weight;
        s2 += limbs[at + 2] * weight;
        s3 += limbs[at + 3] * weight;
      }
      residues[j] = overR(s0, 1, p, inverse);
      residues[j + 1] = overR(s1, 1, p, inverse);
      residues[j + 2] = overR(s2, 1, p, inverse);
      residues[j + 3] = overR(s3, 1, p, inverse);
    }
  }
  return result;
}

/** Room for so many coefficients of so many limbs. */
function blank(length: number, places: number): Limbs {
  spend(1500 + 2 * length * places);
  const starts = new Int32Array(Math.ceil(length / 4) + 1).map((_, g) => 4 * places * g);
  return { limbs: new Int32Array(starts[starts.length - 1]), starts, length, places };
}

/**
 * Garner's form of the Chinese remainder theorem. Each entry of `images` has one polynomial modulo the first few of the
 * distinct primes, which are the radices. Limb i is chosen to make it right modulo prime i, and is centered. So the result is
 * the one polynomial with those residues whose coefficients are less than half the product of those primes in size.
 */
export function limbsFrom(images: readonly (readonly Residues[])[], primes: readonly number[]): Limbs[] {
  const result = images.map((own) => blank(longest(own), own.length));
  for (const [i, p] of primes.entries()) {
    borrowing(() => {
      const field = fieldOf(p);
      const weights = limbWeights(primes, field);
      // R/B_i, by Fermat's little theorem.
      const factor = (power(R % p, 2, p) * power((weights[i] + p) % p, p - 2, p)) % p;
      for (const [e, a] of result.entries()) {
        if (i < a.places) setLimbs(a, i, images[e][i], residuesOf(a, weights, field), factor | 0, field);
      }
    });
  }
  return result;
}

/** Limb i of each coefficient becomes (wanted − known)·factor/R. */
function setLimbs(a: Limbs, i: number, wanted: Residues, known: Residues, factor: number, { p, inverse }: Field): void {
  spend(10 * a.length);
  for (let j = 0; j < a.length; j++) {
    const gap = (j < wanted.length ? wanted[j] : 0) - known[j];
    a.limbs[a.starts[j >> 2] + 4 * i + (j & 3)] = centered(overR(gap, factor, p, inverse), p);
  }
}
