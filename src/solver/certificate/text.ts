/**
 * Between the solver's rows and their form in a piece and in a certificate.
 *
 * A piece has one JSON value on each line. A row is an object with only the number of its quotients, then a line for each of
 * those. They are most of the bytes, and pass into the certificate unread. A piece of release 1.0 is one whole row.
 */
import type { Order, PolynomialText, ReducerText, Row, RowText, UnivariateText } from "../../../verifier/index.ts";
import { keyOf, type Monomial, monomialOf } from "../../math/monomial.ts";
import { compare } from "../../math/order.ts";
import type { Polynomial } from "../../math/polynomial.ts";
import type { Univariate } from "../../math/univariate.ts";
import { type Chunks, concat, decode, encode } from "../../platform/bytes.ts";
import type { ReducedRow, Reducer } from "../reduction/reduction.ts";
import { inChunks } from "./serialize.ts";

export type RowHead = Omit<RowText, "quotients">;

export interface StoredRow {
  readonly head: RowHead;
  /** Each is JSON. Those that are not listed are zero. */
  readonly quotients: readonly Chunks[];
}

const LINE_FEED = 10;

export function univariateText(a: Univariate): UnivariateText {
  return a.map((c) => (c === 0n ? "0" : c.toString()));
}

/** Terms descend, so that the bytes do not depend on how the polynomial was computed. */
function descending(order: Order, a: Polynomial): (readonly [Monomial, Univariate])[] {
  return [...a].map(([key, c]) => [monomialOf(key), c] as const).sort(([m], [n]) => compare(order, n, m));
}

function polynomialText(order: Order, a: Polynomial): PolynomialText {
  return descending(order, a).map(([monomial, c]) => [monomial, univariateText(c)]);
}

export function reducerText(order: Order, { lead, cofactors }: Reducer): ReducerText {
  return { lead, cofactors: cofactors.map((cofactor) => polynomialText(order, cofactor)) };
}

/** A term at a time, since a large quotient is longer than a string can be. */
function* rowLines(order: Order, row: ReducedRow): Generator<string> {
  const head: RowHead = {
    monomial: row.monomial,
    denominator: univariateText(row.denominator),
    remainder: polynomialText(order, row.remainder),
    scale: univariateText(row.scale),
  };
  yield `${JSON.stringify({ ...head, quotients: row.quotients.length })}\n`;
  for (const quotient of row.quotients) {
    yield "[";
    for (const [j, [monomial, c]] of descending(order, quotient).entries()) {
      yield `${j === 0 ? "" : ","}${JSON.stringify([monomial, univariateText(c)])}`;
    }
    yield "]\n";
  }
}

export function pieceOf(order: Order, rows: readonly ReducedRow[]): Chunks {
  return [...inChunks(...rows.map((row) => rowLines(order, row)))];
}

function* linesOf(piece: Chunks): Generator<Chunks> {
  let line: Uint8Array[] = [];
  for (let rest of piece) {
    for (let end = rest.indexOf(LINE_FEED); end >= 0; end = rest.indexOf(LINE_FEED)) {
      yield [...line, rest.subarray(0, end)];
      [line, rest] = [[], rest.subarray(end + 1)];
    }
    if (rest.length > 0) line.push(rest);
  }
  if (line.length > 0) yield line;
}

export function rowsOf(piece: Chunks): StoredRow[] {
  const lines = [...linesOf(piece)];
  const rows: StoredRow[] = [];
  while (lines.length > 0) {
    const { quotients, ...head }: RowHead & { quotients: number | RowText["quotients"] } = JSON.parse(
      decode(concat(lines.shift() as Chunks)),
    );
    const isCount = typeof quotients === "number";
    rows.push({
      head,
      quotients: isCount ? lines.splice(0, quotients) : quotients.map((a) => [encode(JSON.stringify(a))]),
    });
  }
  return rows;
}

/** A row as JSON, with a quotient for each of this many reducers. */
export function* rowParts({ head, quotients }: StoredRow, reducers: number): Generator<string | Uint8Array> {
  yield "{";
  for (const [key, value] of Object.entries(head)) yield `${JSON.stringify(key)}:${JSON.stringify(value)},`;
  yield '"quotients":[';
  for (let j = 0; j < reducers; j++) {
    if (j > 0) yield ",";
    yield* quotients[j] ?? ["[]"];
  }
  yield "]}";
}

/** What a row says about the system, before its columns are known. */
export interface SparseRow extends Pick<Row, "monomial" | "denominator"> {
  readonly remainder: Polynomial;
}

export function sparseRow({ monomial, denominator, remainder }: RowHead): SparseRow {
  const read = (text: UnivariateText): Univariate => text.map((c) => (c === "0" ? 0n : BigInt(c)));
  return {
    monomial,
    denominator: read(denominator),
    remainder: new Map(remainder.map(([m, c]) => [keyOf(m), read(c)])),
  };
}

export function systemRows(rows: readonly SparseRow[]): Row[] {
  const keys = rows.map((row) => keyOf(row.monomial));
  return rows.map((row) => ({ ...row, remainder: keys.map((key) => row.remainder.get(key) ?? []) }));
}
