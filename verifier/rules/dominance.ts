/** Dominance: rules D1 to D5. They show that the reduction ends; the claim does not rest on them. */
import { type Operator, split } from "../arithmetic/operator.ts";
import { keyOf, monomialProduct, unit } from "../arithmetic/polynomial.ts";
import type { Monomial } from "../arithmetic/types.ts";
import { ensure } from "../errors.ts";
import type { Order, Reducer } from "../read/format.ts";
import { checkMonomial } from "./form.ts";
import type { Reducers } from "./reducers.ts";

/** Rule D1: each variable has a positive weight. */
function checkWeights({ weights }: Order, k: number, path: string): void {
  ensure(weights.length === k && weights.every((w) => w > 0), "D1", path, `there must be ${k} positive weights`);
}

/** Rule D2: the tie-break names each variable once, so any two monomials are comparable. */
function checkTieBreak({ tieBreak }: Order, k: number, path: string): void {
  const complete = tieBreak.length === k && unit(k).every((_, i) => tieBreak.some((x) => Math.abs(x) === i + 1));
  ensure(complete, "D2", path, `the tie-break must name each of the ${k} variables once`);
}

function precedes(a: Monomial, b: Monomial, { weights, tieBreak }: Order): boolean {
  const gap = weights.reduce((sum, weight, i) => sum + BigInt(weight) * BigInt(b[i] - a[i]), 0n);
  if (gap !== 0n) return gap > 0n;
  const gaps = tieBreak.map((x) => Math.sign(x) * (b[Math.abs(x) - 1] - a[Math.abs(x) - 1]));
  return (gaps.find((difference) => difference !== 0) ?? 0) > 0;
}

/** Rule D3: the lead is a term of G, with no derivative. The result is the other terms. */
function checkLead(G: Operator, lead: Monomial, path: string): Operator {
  const key = keyOf([...lead, ...unit(lead.length)]);
  const others = G.filter((term) => keyOf(term.monomial) !== key);
  ensure(others.length < G.length, "D3", `${path}/lead`, "the lead must be a term of the reducer");
  return others;
}

/** Rule D4: every other term p^α·∂^β has p^α ≺ lead·p^β. */
function checkOtherTerms(others: Operator, lead: Monomial, order: Order, path: string): void {
  for (const [alpha, beta] of others.map((term) => split(term.monomial))) {
    ensure(precedes(alpha, monomialProduct(lead, beta), order), "D4", path, "the lead must dominate every other term");
  }
}

/** Rule D5: each variable has a power among the leads, so the stair is finite. */
function checkFiniteStair(leads: readonly Monomial[], k: number, path: string): void {
  for (let i = 0; i < k; i++) {
    const found = leads.some((lead) => lead.every((exponent, j) => j === i || exponent === 0));
    ensure(found, "D5", path, `some lead must be a power of p_${i + 1}`);
  }
}

/** The result is the leads. */
export function checkDominance(order: Order, reducers: readonly Reducer[], { k, G }: Reducers, root: string) {
  const leads = reducers.map(({ lead }, j) => checkMonomial(lead, k, `${root}/reducers/${j}/lead`));
  checkWeights(order, k, `${root}/order/weights`);
  checkTieBreak(order, k, `${root}/order/tieBreak`);
  for (const [j, lead] of leads.entries()) {
    const path = `${root}/reducers/${j}`;
    checkOtherTerms(checkLead(G[j], lead, path), lead, order, path);
  }
  checkFiniteStair(leads, k, `${root}/reducers`);
  return leads;
}
