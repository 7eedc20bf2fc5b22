/** The prices of operations, in units of about one operation on machine words. They depend only on sizes. */
import { spend } from "./meter.ts";

/** Entry i holds ±2^(64·words): every length up to 8 words, and from there in steps of an eighth. */
const RUNGS = [{ words: 1, above: 1n << 64n, below: -(1n << 64n) }];

/** The rungs take 18 times the memory of the last, so they end past the first of these. V8 holds no more than the second. */
const [LAST_RUNG, MOST_WORDS] = [2 ** 13, 2 ** 24];

/** For an integer past the rungs. A shift is instant if it leaves nothing, so this comes down from above. */
function manyWords(x: bigint): number {
  const isLeft = (rest: bigint): boolean => rest > 0n || rest < -1n;
  const below = (count: number): number => count - (count >> 4);
  let count = MOST_WORDS;
  while (!isLeft(x >> BigInt(64 * below(count)))) count = below(count);
  spend(count);
  return count;
}

/** The 64-bit words of an integer, at least 1, and up to an eighth too many. Comparing long integers is instant. */
export function words(x: bigint): number {
  const fits = (i: number): boolean => x < RUNGS[i].above && x > RUNGS[i].below;
  if (fits(0)) return 1;
  while (!fits(RUNGS.length - 1)) {
    const last = RUNGS[RUNGS.length - 1].words;
    if (last > LAST_RUNG) return manyWords(x);
    const next = last + Math.max(1, last >> 3);
    const above = 1n << BigInt(64 * next);
    RUNGS.push({ words: next, above, below: -above });
  }
  let [tooShort, enough] = [0, RUNGS.length - 1];
  while (enough - tooShort > 1) {
    const middle = (tooShort + enough) >> 1;
    if (fits(middle)) enough = middle;
    else tooShort = middle;
  }
  return RUNGS[enough].words;
}

/** The units for multiplying integers of a and b words and adding the result to another. Long ones use the FFT. */
export function productCost(a: number, b: number): number {
  const shorter = Math.min(a, b);
  return 40 + Math.max(a, b) * (3 + Math.min(4 * shorter, 150 + (shorter >> 2), 700));
}

export interface Size {
  readonly length: number;
  readonly nonzero: number;
  /** Of the longest integer. */
  readonly words: number;
}

/** The size of some lists of integers, taken together. */
export function sizeOf(lists: readonly (readonly bigint[])[]): Size {
  let length = 0;
  let nonzero = 0;
  let low = 0n;
  let high = 0n;
  for (const list of lists) {
    length += list.length;
    for (const x of list) {
      if (x === 0n) continue;
      nonzero++;
      if (x > high) high = x;
      else if (x < low) low = x;
    }
  }
  return { length, nonzero, words: Math.max(words(high), words(low)) };
}

/** The units for multiplying each integer of one list by each of another. */
export function pairsCost(a: Size, b: Size): number {
  return 150 + 20 * (a.length + b.length) + a.nonzero * (2 * b.length + b.nonzero * productCost(a.words, b.words));
}
