/**
 * Products of matrices of polynomials modulo p. Each entry is cut into pieces, so short that a product of two has at
 * most n coefficients. Its values at the n-th roots of unity then fix it.
 */
import { spend } from "./meter.ts";
import { commonValuation, type Field, longest, overR, power, type Residues, trimmed, zeros } from "./residues.ts";
import { addColumn, enter, type Grid, gridOf, type Table, toCoefficients, toValues } from "./transform.ts";

type Matrix = readonly (readonly Residues[])[];

/** A matrix B, ready to be the right factor. */
export interface Factor {
  readonly grid: Grid;
  /** The number of coefficients in a piece. */
  readonly stride: number;
  readonly rows: number;
  readonly columns: number;
  /** Each row of B has a term for each piece of its longest entry. */
  readonly terms: readonly { readonly row: number; readonly piece: number }[];
  /** At each point, for each column of B, the value of each term. */
  readonly values: Table;
}

/** For a matrix with these columns, of which there is at least one, and n points. */
export function factorOf(columns: Matrix, field: Field, n: number): Factor {
  spend(500 + 50 * columns.length * columns[0].length);
  const grid = gridOf(field, n);
  const lengths = columns[0].map((_, row) => longest(columns.map((column) => column[row])));
  const length = Math.max(1, longest(columns.flat()));
  // Either all pieces have at most n/2 coefficients, or each entry of B is one piece.
  const stride = Math.max(n / 2, n - length + 1);
  const terms = lengths.flatMap((own, row) =>
    Array.from({ length: Math.ceil(own / stride) }, (_, piece) => ({ row, piece })),
  );
  const width = columns.length * terms.length;
  const table = zeros(n * width);
  for (const [c, column] of columns.entries()) {
    terms.forEach(({ row, piece }, e) => {
      enter(table, width, c * terms.length + e, column[row], piece * stride, stride);
    });
  }
  const values = toValues(table, Math.min(stride, length), grid);
  return { grid, stride, rows: lengths.length, columns: columns.length, terms, values };
}

/** So many products of two values, and one of two reduced residues, add up to less than 2^52. */
const PRODUCTS_IN_A_SUM = 56;

/**
 * At point k, for each i < count and each column c of B, the sum over the terms e of x[i·B.rows + offsets[e]] times
 * the value of e in that column. It is taken over R, and is reduced. Two i and two c share each pass, to save reading.
 */
function multiplyAt(k: number, sums: Table, count: number, x: Table, offsets: Int32Array, B: Factor): void {
  const { rows, columns, values: y, grid } = B;
  const { p, inverse, n } = grid;
  const r = grid.roots[0];
  const terms = offsets.length;
  for (let i = 0; i < count; i += 2) {
    const nextI = Math.min(i + 1, count - 1);
    const x0 = k * (x.length / n) + i * rows;
    const x1 = k * (x.length / n) + nextI * rows;
    const to0 = (grid.exponents[k] * count + i) * columns;
    const to1 = (grid.exponents[k] * count + nextI) * columns;
    for (let c = 0; c < columns; c += 2) {
      const nextC = Math.min(c + 1, columns - 1);
      const y0 = (k * columns + c) * terms;
      const y1 = (k * columns + nextC) * terms;
      let s00 = 0;
      let s01 = 0;
      let s10 = 0;
      let s11 = 0;
      for (let e = 0; e < terms; ) {
        s00 *= r;
        s01 *= r;
        s10 *= r;
        s11 *= r;
        for (const end = Math.min(terms, e + PRODUCTS_IN_A_SUM); e < end; e++) {
          const a0 = x[x0 + offsets[e]];
          const a1 = x[x1 + offsets[e]];
          const b0 = y[y0 + e];
          const b1 = y[y1 + e];
          s00 += a0 * b0;
          s01 += a0 * b1;
          s10 += a1 * b0;
          s11 += a1 * b1;
        }
        s00 = overR(s00, 1, p, inverse);
        s01 = overR(s01, 1, p, inverse);
        s10 = overR(s10, 1, p, inverse);
        s11 = overR(s11, 1, p, inverse);
      }
      sums[to0 + c] = s00;
      sums[to0 + nextC] = s01;
      sums[to1 + c] = s10;
      sums[to1 + nextC] = s11;
    }
  }
}

/** A·B, for A with at least one row. At most two pieces of an entry overlap, so its coefficients are within ±2^25. */
export function product(A: Matrix, B: Factor): Residues[][] {
  const { grid, stride, rows, columns, terms } = B;
  const { p, n, roots } = grid;
  spend(2000 + 50 * A.length * (terms.length + rows));
  const low = commonValuation(A.flat(), grid);
  // Piece j of the product takes piece j − l of A and piece l of B. So each row of A starts with `last` zero pieces.
  const last = terms.reduce((most, { piece }) => Math.max(most, piece), 0);
  const reach = ({ row, piece }: Factor["terms"][number]): number =>
    piece + Math.ceil((longest(A.map((a) => a[row])) - low) / stride);
  const pieces = terms.reduce((most, term) => Math.max(most, reach(term)), 1);
  const span = last + pieces;
  const [width, count] = [A.length * span * rows, A.length * span - last];
  spend(n * (50 + (count + 1) * (columns + 1) * (8 + terms.length)));
  const x = zeros(n * width);
  A.forEach((entries, a) => {
    entries.forEach((entry, row) => {
      for (let j = 0; j < pieces; j++)
        enter(x, width, (a * span + last + j) * rows + row, entry, low + j * stride, stride);
    });
  });
  toValues(x, stride, grid);
  const [sums, offsets] = [zeros(n * count * columns), zeros(terms.length)];
  offsets.set(terms.map(({ row, piece }) => (last - piece) * rows + row));
  for (let k = 0; k < n; k++) multiplyAt(k, sums, count, x, offsets, B);
  toCoefficients(sums, grid);
  // R⁴/n undoes the factor n and the four divisions by R. Here 1/n is −(p − 1)/n.
  const scale = (power(roots[0], 4, p) * (p - (p - 1) / n)) % p;
  const entryAt = (a: number, c: number): Residues => {
    const entry = zeros(low + (pieces - 1) * stride + n);
    for (let j = 0; j < pieces; j++)
      addColumn(entry, low + j * stride, sums, (a * span + j) * columns + c, scale, grid);
    return trimmed(entry, grid);
  };
  return A.map((_, a) => Array.from({ length: columns }, (_, c) => entryAt(a, c)));
}
