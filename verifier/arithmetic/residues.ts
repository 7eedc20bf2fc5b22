/**
 * Integers and polynomials modulo a prime p between 2^23 and 2^24. A residue is any integer of its class, and is
 * "reduced" if it is within ±2^24. Lists hold 32-bit integers. Their products and sums are integers within ±2^53,
 * which JavaScript holds exactly, and every division leaves no remainder.
 */
import { words } from "./cost.ts";
import { abs } from "./integer.ts";
import { spend } from "./meter.ts";
import type { Univariate } from "./types.ts";

export const [LEAST_MODULUS, GREATEST_MODULUS] = [2 ** 23, 2 ** 24];

export function isModulus(p: number): boolean {
  spend(5000);
  for (let divisor = 2; divisor * divisor <= p; divisor++) if (p % divisor === 0) return false;
  return p > LEAST_MODULUS && p < GREATEST_MODULUS;
}

export const R = 2 ** 29;

export interface Field {
  readonly p: number;
  /** p·inverse ≡ 1 modulo 2^32. */
  readonly inverse: number;
}

export function fieldOf(p: number): Field {
  // Newton's iteration doubles the number of right bits, and an odd p starts with three.
  let inverse = p;
  for (let i = 0; i < 4; i++) inverse = Math.imul(inverse, 2 - Math.imul(p, inverse));
  return { p, inverse };
}

/**
 * x·y/R modulo p, for |x·y| ≤ 2^52, by Montgomery's method. Take m ≡ x·y/p modulo R with |m| ≤ R/2. Then R divides
 * x·y − m·p, and the quotient is within |x·y|/R + p/2, so it is reduced.
 */
export function overR(x: number, y: number, p: number, inverse: number): number {
  const m = Math.imul(x, Math.imul(y, inverse << 3)) >> 3;
  return ((x * y - m * p) / 2 ** 29) | 0;
}

/** x^exponent modulo p, from 0 to p − 1, for 0 ≤ x < p. */
export function power(x: number, exponent: number, p: number): number {
  if (exponent === 0) return 1;
  const half = power((x * x) % p, exponent >> 1, p);
  return exponent % 2 === 0 ? half : (half * x) % p;
}

/** A polynomial modulo p. Its coefficients are within ±2^26. */
export type Residues = Int32Array;

export const longest = (list: readonly { readonly length: number }[]): number =>
  list.reduce((most, a) => Math.max(most, a.length), 0);

/** Lists are cut from this one, since allocating each would take as long as the arithmetic on it. */
const STORE = new Int32Array(2 ** 21);
let used = 0;

/** Keeps lists of one length from competing for the same lines of the processor's cache. */
const GAP = 8;

/** A new list of zeros. It may be used until the `borrowing` in which it was made ends. */
export function zeros(length: number): Int32Array {
  spend(100 + 4 * length);
  if (used + length > STORE.length) return new Int32Array(length);
  const list = STORE.subarray(used, used + length).fill(0);
  used += length + GAP;
  return list;
}

/** Answers a question, and takes back the lists that were made for it. */
export function borrowing(question: () => boolean): boolean {
  const before = used;
  try {
    return question();
  } finally {
    used = before;
  }
}

const LIMB = 2 ** 24;
const HEX_DIGITS_IN_A_LIMB = 6;

/**
 * A polynomial over Z, in groups of four coefficients. Coefficient 4·g + e is Σ_i limbs[starts[g] + 4·i + e]·2^(24·i),
 * up to the start of the next group.
 */
export interface Limbs {
  readonly limbs: Int32Array;
  readonly starts: Int32Array;
  /** The number of its coefficients. */
  readonly length: number;
  /** The number of limbs in the longest. */
  readonly places: number;
}

/** Writes the limbs of a number in hexadecimal, at every fourth place from `start` on. */
function writeLimbs(limbs: Int32Array, start: number, text: string, sign: number): void {
  const digit = (at: number): number => {
    const code = at < 0 ? 0 : text.charCodeAt(at);
    return (code & 15) + 9 * (code >> 6);
  };
  for (let end = text.length, i = start; end > 0; end -= HEX_DIGITS_IN_A_LIMB, i += 4) {
    const high = (digit(end - 6) << 20) | (digit(end - 5) << 16) | (digit(end - 4) << 12);
    limbs[i] = Math.imul(sign, high | (digit(end - 3) << 8) | (digit(end - 2) << 4) | digit(end - 1));
  }
}

export function limbsOf(a: Univariate): Limbs {
  spend(a.reduce((units, x) => units + 100 + 100 * words(x), 1500));
  const texts = a.map((x) => (x === 0n ? "" : abs(x).toString(16)));
  const starts = new Int32Array(Math.ceil(a.length / 4) + 1);
  let places = 0;
  for (let g = 0; 4 * g < a.length; g++) {
    const count = Math.ceil(longest(texts.slice(4 * g, 4 * g + 4)) / HEX_DIGITS_IN_A_LIMB);
    starts[g + 1] = starts[g] + 4 * count;
    places = Math.max(places, count);
  }
  const limbs = new Int32Array(starts[starts.length - 1]);
  texts.forEach((text, j) => {
    writeLimbs(limbs, starts[j >> 2] + (j & 3), text, a[j] < 0n ? -1 : 1);
  });
  return { limbs, starts, length: a.length, places };
}

/** R·2^(24·i) modulo p, within ±2^23, for each place i of a limb. */
export function limbWeights(count: number, { p }: Field): Int32Array {
  spend(30 * count);
  const weights = zeros(count);
  for (let i = 0, weight = R % p; i < count; i++, weight = (weight * LIMB) % p) {
    weights[i] = 2 * weight > p ? weight - p : weight;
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

export function derivativeOf(a: Residues, { p, inverse }: Field): Residues {
  spend(4 * a.length);
  const derivative = zeros(Math.max(0, a.length - 1));
  const r = R % p;
  // The factor is j·R modulo p, and at most p.
  for (let j = 1, factor = r; j < a.length; j++, factor += factor + r <= p ? r : r - p) {
    derivative[j - 1] = overR(a[j], factor, p, inverse);
  }
  return derivative;
}

/** For coefficients within ±2^25. */
export function plus(a: Residues, b: Residues): Residues {
  const sum = zeros(Math.max(a.length, b.length));
  spend(2 * sum.length);
  sum.set(a);
  for (let j = 0; j < b.length; j++) sum[j] += b[j];
  return sum;
}

/** Without the coefficients at the end that p divides. So the zero polynomial becomes empty. */
export function trimmed(a: Residues, { p, inverse }: Field): Residues {
  let length = a.length;
  while (length > 0 && overR(a[length - 1], 1, p, inverse) === 0) length--;
  return a.subarray(0, length);
}

/** An e for which t^e divides each of these polynomials. */
export function commonValuation(list: readonly Residues[], { p, inverse }: Field): number {
  let least = Infinity;
  for (const a of list) {
    let j = 0;
    while (j < a.length && j < least && overR(a[j], 1, p, inverse) === 0) j++;
    if (j < a.length) least = j;
  }
  return least === Infinity ? 0 : least;
}

/** sum += a·c·t^e, for a residue c within ±2^26. Each coefficient changes by less than 2^24. */
function addTimesTerm(sum: Residues, a: Residues, c: number, e: number, { p, inverse }: Field): void {
  spend(100 + 4 * a.length);
  const factor = ((c * (R % p)) % p) | 0;
  for (let j = 0; j < a.length; j++) sum[e + j] += overR(a[j], factor, p, inverse);
}

/** Σ a[i]·c·t^e over one or two terms [c, e]. Its coefficients are within ±2^25. */
export function timesTerms(a: readonly Residues[], terms: readonly (readonly number[])[], field: Field): Residues {
  const sum = zeros(terms.reduce((most, [, e], i) => Math.max(most, a[i].length + e), 0));
  for (const [i, [c, e]] of terms.entries()) addTimesTerm(sum, a[i], c, e, field);
  return sum;
}
