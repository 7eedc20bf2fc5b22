import { addMultiple, mul, ONE, trim, type Univariate, valuation } from "./univariate.ts";

/** The greatest i − val(q_i): the term t^j·∂^i of the ODE has lag j − i + this, and the least lag is 0. */
export function lagOffset(ode: readonly Univariate[]): number {
  return Math.max(...ode.map((q, i) => i - valuation(q)));
}

/** P_lag, where Σ_lag P_lag(n)·c_{n−lag} = 0 holds for all n and the coefficients c_n of any solution of the ODE. */
export function lagPolynomial(ode: readonly Univariate[], lag: number, offset = lagOffset(ode)): Univariate {
  const sum: bigint[] = [];
  let falling = ONE;
  ode.forEach((q, i) => {
    const c = q[lag + i - offset];
    if (c) addMultiple(sum, falling, c);
    falling = mul(falling, [BigInt(-lag - i), 1n]);
  });
  return trim(sum);
}

/** The last lag whose P is not zero. Its terms cannot cancel, as their falling factorials have different degrees. */
export function lastLag(ode: readonly Univariate[]): number {
  const offset = lagOffset(ode);
  return Math.max(...ode.map((q, i) => (q.length === 0 ? 0 : q.length - 1 - i + offset)));
}

/** P_0 to the last that is not zero. The greatest of their degrees is the order of the ODE. */
export function lagPolynomials(ode: readonly Univariate[]): Univariate[] {
  const offset = lagOffset(ode);
  return Array.from({ length: lastLag(ode) + 1 }, (_, lag) => lagPolynomial(ode, lag, offset));
}
