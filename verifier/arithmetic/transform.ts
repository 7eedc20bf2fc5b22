/** The number-theoretic transform modulo p, of many polynomials at once: from coefficients to values, and back. */
import { spend } from "./meter.ts";
import { type Field, overR, power, R, type Residues, zeros } from "./residues.ts";

/** The number n of points is a power of 4 between these, and divides p − 1. */
export const [FEWEST_POINTS, MOST_POINTS] = [2 ** 4, 2 ** 10];

/** The n-th roots of unity in F_p. */
export interface Grid extends Field {
  readonly n: number;
  /** Point k is ω^exponents[k], for a root of unity ω of order n. The exponent is k with its bits reversed. */
  readonly exponents: Int32Array;
  /** R times point 2k, for k < n/2. The first is R modulo p. */
  readonly roots: Int32Array;
}

/** A root of unity of order n. */
function rootOfUnity(n: number, p: number): number {
  for (let x = 2; ; x++) {
    const root = power(x, (p - 1) / n, p);
    if (power(root, n / 2, p) === p - 1) return root;
  }
}

export function gridOf({ p, inverse }: Field, n: number): Grid {
  spend(10_000 + 20 * n);
  const [exponents, roots, root] = [zeros(n), zeros(n / 2), rootOfUnity(n, p)];
  for (let k = 1; k < n; k++) exponents[k] = (exponents[k >> 1] >> 1) + (k & 1) * (n >> 1);
  roots[0] = R % p;
  for (let known = 1; known < n / 2; known *= 2) {
    const step = (power(root, exponents[2 * known], p) * roots[0]) % p;
    for (let k = 0; k < known; k++) roots[known + k] = overR(roots[k], step, p, inverse);
  }
  return { p, inverse, n, exponents, roots };
}

/** n lines of equal width. Column e holds a polynomial: line j has its coefficient of t^j, or its value at point j. */
export type Table = Int32Array;

/** Puts `count` coefficients of a, from that of t^from on, into a column. Those past the end of a stay zero. */
export function enter(table: Table, width: number, column: number, a: Residues, from: number, count: number): void {
  const end = Math.min(a.length, from + count);
  for (let j = from, at = column; j < end; j++, at += width) table[at] = a[j];
}

/**
 * Block k holds remainders modulo t^m − c², with c = point 2k. Those modulo t^(m/2) − c and t^(m/2) + c are blocks 2k
 * and 2k + 1 of the next split. This makes two splits of a block, each of whose quarters has `quarter` entries.
 */
function splitTwice(a: Table, k: number, quarter: number, { p, inverse, roots }: Grid): void {
  const c = roots[k];
  const left = roots[2 * k];
  const right = roots[2 * k + 1];
  for (let j = 4 * k * quarter, end = j + quarter; j < end; j++) {
    const a0 = a[j];
    const a1 = a[j + quarter];
    const a2 = overR(a[j + 2 * quarter], c, p, inverse);
    const a3 = overR(a[j + 3 * quarter], c, p, inverse);
    const x = overR(a1 + a3, left, p, inverse);
    const y = overR(a1 - a3, right, p, inverse);
    a[j] = a0 + a2 + x;
    a[j + quarter] = a0 + a2 - x;
    a[j + 2 * quarter] = a0 - a2 + y;
    a[j + 3 * quarter] = a0 - a2 - y;
  }
}

/**
 * Replaces polynomials with at most `length` coefficients by their values. Each of at most ten splits adds at most 2^24
 * to the size of an entry, so it stays within ±14·2^24.
 */
function evaluate(a: Table, length: number, grid: Grid): void {
  const width = a.length / grid.n;
  // A polynomial of lower degree is its own remainder.
  let size = grid.n;
  while (size > 1 && size >= 4 * length) size >>= 2;
  spend(10 * grid.n + a.length * (4 + 32 - Math.clz32(size)));
  for (let known = size * width; known < a.length; known *= 2) a.copyWithin(known, 0, known);
  for (; size > 1; size >>= 2) for (let k = 0; k * size < grid.n; k++) splitTwice(a, k, (size >> 2) * width, grid);
}

/** The same, with the values over R. They are within ±2^23. */
export function toValues(a: Table, length: number, grid: Grid): Table {
  const { p, inverse } = grid;
  evaluate(a, length, grid);
  for (let j = 0; j < a.length; j++) a[j] = overR(a[j], 1, p, inverse);
  return a;
}

/**
 * Takes a table whose line e has the values at ω^e. Read as coefficients, they give a polynomial whose value at ω^e
 * is n times the coefficient of t^(−e modulo n). So `addColumn` finds the coefficients in the table of those values.
 */
export function toCoefficients(a: Table, grid: Grid): Table {
  evaluate(a, grid.n, grid);
  return a;
}

/** sum += t^from·(n·scale/R)·(the polynomial in this column of the result of `toCoefficients`), for a reduced scale. */
export function addColumn(sum: Residues, from: number, table: Table, column: number, scale: number, grid: Grid): void {
  const { p, inverse, n, exponents } = grid;
  const width = table.length / n;
  for (let k = 0, at = column; k < n; k++, at += width) {
    sum[from + (-exponents[k] & (n - 1))] += overR(table[at], scale, p, inverse);
  }
}
