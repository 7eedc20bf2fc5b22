/** Rows and quotients: rules Q1 to Q7. Each row gives d_b·[u_b]′ = [š_b], so the rows are a system for Y = ([u_b]). */
import { type Images, sumsToZero } from "../arithmetic/images.ts";
import { asOperator } from "../arithmetic/operator.ts";
import { coefficientsAt, divides, isOne, keyOf, type Polynomial, unit } from "../arithmetic/polynomial.ts";
import type { Monomial, Row, Univariate } from "../arithmetic/types.ts";
import { isZero, mul, scale } from "../arithmetic/univariate.ts";
import { ensure } from "../errors.ts";
import type { Reduction, Terms } from "../read/format.ts";
import { checkMonomial, checkPolynomial } from "./form.ts";
import type { Reducers } from "./reducers.ts";

/** The number of each row, by the key of its monomial. */
type Columns = ReadonlyMap<string, number>;

/** Rule Q1: there is a first row, and its monomial is 1. So the first entry of Y is S. */
function checkFirstRow(monomials: readonly Monomial[], path: string): void {
  ensure(monomials.length > 0 && isOne(monomials[0]), "Q1", path, "the first row must be that of the monomial 1");
}

/** Rule Q2: the monomials are distinct. */
function checkDistinct(monomials: readonly Monomial[], path: string): Columns {
  const columns = new Map(monomials.map((monomial, b) => [keyOf(monomial), b]));
  ensure(columns.size === monomials.length, "Q2", path, "no two rows may have the same monomial");
  return columns;
}

/** Rule Q3: no lead divides the monomial of a row. */
function checkUnderStair(monomial: Monomial, leads: readonly Monomial[], path: string): void {
  ensure(!leads.some((lead) => divides(lead, monomial)), "Q3", path, "the monomial must be under the stair");
}

/** Rule Q4: the denominator and the scale are not zero. */
function checkNonzero(row: Reduction, path: string): void {
  ensure(!isZero(row.denominator), "Q4", `${path}/denominator`, "the denominator must not be zero");
  ensure(!isZero(row.scale), "Q4", `${path}/scale`, "the scale must not be zero");
}

/** Rule Q5: the remainder holds only the monomials of rows. The result is its coefficients, by column. */
function checkRemainder(remainder: Polynomial, columns: Columns, size: number, path: string): Univariate[] {
  for (const [i, { monomial }] of remainder.entries()) {
    ensure(columns.has(keyOf(monomial)), "Q5", `${path}/${i}`, "the remainder may hold only the monomials of rows");
  }
  return coefficientsAt(remainder, columns, size);
}

/** Rules Q1 to Q5. The rows that it returns are proved once each has passed `checkQuotients` as well. */
export function checkRowShapes(rows: readonly Reduction[], leads: readonly Monomial[], k: number, path: string): Row[] {
  const monomials = rows.map((row, b) => checkMonomial(row.monomial, k, `${path}/${b}/monomial`));
  checkFirstRow(monomials, path);
  const columns = checkDistinct(monomials, path);
  return rows.map((row, b) => {
    checkUnderStair(row.monomial, leads, `${path}/${b}/monomial`);
    checkNonzero(row, `${path}/${b}`);
    const place = `${path}/${b}/remainder`;
    const remainder = checkRemainder(checkPolynomial(row.remainder, k, place), columns, rows.length, place);
    return { monomial: row.monomial, denominator: row.denominator, remainder };
  });
}

/** Rule Q6: there is one quotient for each reducer. */
function checkCount(quotients: readonly Terms[], { k, G }: Reducers, path: string): Polynomial[] {
  ensure(quotients.length === G.length, "Q6", path, `there must be one quotient for each of the ${G.length} reducers`);
  return quotients.map((quotient, j) => checkPolynomial(quotient, k, `${path}/${j}`));
}

/** Rule Q7: Σ_j G_j(s̃_j) − σ·d·u·g + σ·š = 0. It is taken times the multiplier that is in g and the G_j. */
export function checkQuotients(row: Reduction, quotients: readonly Terms[], given: Reducers, path: string): void {
  const { k, multiplier, g, G } = given;
  const s = checkCount(quotients, given, `${path}/quotients`);
  const remainder = checkPolynomial(row.remainder, k, `${path}/remainder`);
  const images: Images = [
    ...G.map((reducer, j) => [reducer, s[j]] as const),
    [asOperator(g), [{ monomial: row.monomial, coefficient: mul(scale(row.scale, -1n), row.denominator) }]],
    [asOperator([{ monomial: unit(k), coefficient: scale(row.scale, multiplier) }]), remainder],
  ];
  ensure(sumsToZero(images, k), "Q7", path, "scale·(denominator·g·b − remainder) must equal Σ G_j·s̃_j");
}
