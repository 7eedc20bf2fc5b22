/** Kernel: rules K1 to K3. The ODE follows from the system. */
import { kernelSum } from "../arithmetic/kernel.ts";
import { type KernelSum, vanishesModulo } from "../arithmetic/kernel-modulo.ts";
import type { Row, System, Univariate } from "../arithmetic/types.ts";
import { equal, isZero, mul } from "../arithmetic/univariate.ts";
import { ensure } from "../errors.ts";
import type { CommonDenominator } from "../read/format.ts";

/** Rule K1: the common denominator is not zero, and is each row's denominator times that row's factor. */
export function checkCommonDenominator(common: CommonDenominator, rows: readonly Row[], path: string): System {
  const { denominator, factors } = common;
  ensure(!isZero(denominator), "K1", `${path}/denominator`, "the common denominator must not be zero");
  ensure(factors.length === rows.length, "K1", `${path}/factors`, "there must be one factor for each row");
  const matrix = rows.map((row, b) => {
    const fits = equal(mul(row.denominator, factors[b]), denominator);
    ensure(fits, "K1", `${path}/factors/${b}`, "the row's denominator times its factor must be the common one");
    return row.remainder.map((entry) => mul(entry, factors[b]));
  });
  return { denominator, matrix, start: rows.map((_, b) => (b === 0 ? [1n] : [])) };
}

/** Rule K2: there is a last coefficient q_r, and it is not zero. */
export function checkLeadingCoefficient(ode: readonly Univariate[], path: string): void {
  ensure(!isZero(ode.at(-1) ?? []), "K2", path, "the ODE must have a leading coefficient that is not zero");
}

/** The demand that T = 0. It is rule K3 for a model, and rule C2 for a sum, a difference or a product. */
export interface Kernel {
  readonly T: KernelSum;
  readonly rule: "K3" | "C2";
  readonly path: string;
}

/** Rule K3: Σ q_i·ǧ_i = 0. It holds if `checkKernelAt` passes for each of the primes. */
export function kernelChecks(ode: readonly Univariate[], system: System, rule: Kernel["rule"], path: string) {
  const T = kernelSum(ode, system);
  return { phase: "kernel", given: { T, rule, path }, parts: T.primes } as const;
}

export function checkKernelAt({ T, rule, path }: Kernel, prime: number): void {
  ensure(vanishesModulo(T, prime), rule, path, "Σ q_i·ǧ_i must be zero, so that the ODE follows from the system");
}
