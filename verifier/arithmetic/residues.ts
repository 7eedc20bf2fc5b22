/**
 * Integers and polynomials modulo a prime p between 2^23 and 2^24. A residue is any integer of its class, and is
 * "reduced" if it is within ±2^24. Lists hold 32-bit integers. Their products and sums are integers within ±2^53,
 * which JavaScript holds exactly, and every division leaves no remainder.
 */
import { spend } from "./meter.ts";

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

/** Runs a task, and takes back the lists that were made for it. So its result must hold none of them. */
export function borrowing<Result>(task: () => Result): Result {
  const before = used;
  try {
    return task();
  } finally {
    used = before;
  }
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
