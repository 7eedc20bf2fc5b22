/** Reducers: rule R1. Each is a combination G = Σ_i P_i·U_i of the annihilators. */
import { asOperator, type Operator, sumOfCompositions } from "../arithmetic/operator.ts";
import { ensure } from "../errors.ts";
import type { Reducer } from "../read/format.ts";
import { checkPolynomial } from "./form.ts";
import type { Annihilators } from "./model.ts";

/** What the quotients of all rows are checked against. */
export interface Reducers extends Annihilators {
  readonly G: readonly Operator[];
}

/** Rule R1: a reducer has one cofactor for each annihilator. The result is the reducer, in normal form. */
function checkCofactors({ cofactors }: Reducer, { k, P }: Annihilators, path: string): Operator {
  ensure(cofactors.length === k, "R1", path, `a reducer must have k = ${k} cofactors`);
  const U = cofactors.map((cofactor, i) => checkPolynomial(cofactor, k, `${path}/${i}`));
  return sumOfCompositions(k, P, U.map(asOperator));
}

/** The G_j, times the multiplier that is in the P_i. Where none are stated, they are the P_i themselves. */
export function checkReducers(reducers: readonly Reducer[] | undefined, given: Annihilators, path: string) {
  return reducers?.map((reducer, j) => checkCofactors(reducer, given, `${path}/${j}/cofactors`)) ?? given.P;
}
