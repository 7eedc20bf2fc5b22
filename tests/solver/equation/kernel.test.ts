import fc from "fast-check";
import { expect, test } from "vitest";
import { Field } from "../../../src/math/modular/field.ts";
import { transformPrimes } from "../../../src/math/modular/primes.ts";
import { derivativeTables } from "../../../src/solver/equation/derivative-tables.ts";
import { derivativesAtPoints, derivativesByTerms } from "../../../src/solver/equation/derivatives.ts";
import { initialPart } from "../../../src/solver/equation/initial.ts";
import * as kernel from "../../../src/solver/equation/kernel.ts";
import { MOST_POINTS } from "../../../src/solver/equation/kernel-modular.ts";
import { findKernelPlain } from "../../../src/solver/equation/kernel-plain.ts";
import { periodicSystem } from "../../../src/solver/equation/periodic-system.ts";
import { nonzeroUnivariates, univariates } from "../../support/arbitraries.ts";
import { take } from "../../support/series.ts";

const findKernelModular = async (system) => (await kernel.findKernelModular(system)).map((q) => q.map(BigInt));

const systems = fc.integer({ min: 1, max: 4 }).chain((n) => {
  const vector = fc.array(fc.oneof(univariates(3, 12), fc.constant([])), { minLength: n, maxLength: n });
  const matrix = fc.array(vector, { minLength: n, maxLength: n });
  return fc.record({
    denominator: fc.oneof(nonzeroUnivariates(3, 6), fc.constant([0n, 0n, 3n])),
    matrix,
    start: vector,
  });
});

/** The same with only the terms that make Y_b a power of t times a series in t^period. */
const periodicSystems = fc
  .tuple(systems, fc.integer({ min: 2, max: 4 }))
  .map(([{ denominator, matrix, start }, period]) => {
    const spread = (a, low) =>
      a.length === 0
        ? a
        : [
            ...new Array(low % period).fill(0n),
            ...a.flatMap((c, j) => (j === 0 ? [c] : [...new Array(period - 1).fill(0n), c])),
          ];
    return {
      denominator: spread(denominator, 1),
      matrix: matrix.map((row, b) => row.map((entry, c) => spread(entry, b + (period - 1) * c))),
      start: start.map((entry, c) => spread(entry, 1 + (period - 1) * c)),
    };
  });

test("a series in a power of t gives the plain kernel too", async () => {
  let periodic = 0;
  const agrees = async (system) => {
    if (periodicSystem(system).period > 1) periodic++;
    expect(await findKernelModular(system)).toEqual(findKernelPlain(system));
  };
  await fc.assert(fc.asyncProperty(periodicSystems, agrees), { numRuns: 100 });
  expect(periodic).toBeGreaterThan(50);
});

test("the derivatives are the same term by term and at points", () => {
  const field = new Field(transformPrimes(2 ** 12).next().value);
  const agree = (plain) => {
    const [system, n] = [periodicSystem(plain), plain.start.length];
    const [byTerms, atPoints] = [derivativesByTerms, derivativesAtPoints].map((method) => {
      const table = method(field, system, n);
      return plain.start.map((_, c) => field.read(table.at(n, c), system.lengths[n]));
    });
    expect(byTerms).toEqual(atPoints);
  };
  fc.assert(fc.property(fc.oneof(systems, periodicSystems), agree), { numRuns: 200 });
});

test("the derivatives that were learnt from the first primes are right modulo the later ones", () => {
  const primes = take(transformPrimes(2 ** 12), 9);
  const agree = (plain) => {
    const [system, n, field] = [periodicSystem(plain), plain.start.length, new Field()];
    const tableIn = derivativeTables(system, n);
    const entries = (table) =>
      system.lengths.map((length, i) => plain.start.map((_, c) => field.read(table.at(i, c), length)));
    for (const prime of [primes[0], ...primes]) {
      expect(entries(tableIn(field.reset(prime)))).toEqual(entries(derivativesByTerms(field, system, n)));
    }
  };
  // Modulo the first two primes, this matrix is zero.
  const hidden = { denominator: [1n], matrix: [[[-BigInt(primes[0]) * BigInt(primes[1])]]], start: [[1n]] };
  fc.assert(fc.property(fc.oneof(systems, periodicSystems), agree), { numRuns: 40, examples: [[hidden]] });
});

test("the modular kernel equals the plain one", async () => {
  await fc.assert(
    fc.asyncProperty(systems, async (system) => {
      expect(await findKernelModular(system)).toEqual(findKernelPlain(system));
    }),
    { numRuns: 200 },
  );
});

test.each([findKernelPlain, findKernelModular])("exp(t) + exp(2t) has S″ − 3S′ + 2S = 0 (%#)", async (find) => {
  const matrix = [
    [[1n], []],
    [[], [2n]],
  ];
  expect(await find({ denominator: [1n], matrix, start: [[1n], [1n]] })).toEqual([[2n], [-3n], [1n]]);
});

test.each([
  ["surveys", MOST_POINTS],
  ["images", 2 ** 12],
])("unlucky primes are dropped among the %s", async (_, order) => {
  const bad = take(transformPrimes(order), 2).reduce((product, prime) => product * BigInt(prime), 1n);
  // Modulo these primes the two exponentials are the same, so the order falls to 1.
  const matrix = [
    [[1n], []],
    [[], [1n + bad]],
  ];
  const ode = await findKernelModular({ denominator: [1n], matrix, start: [[1n], [1n]] });
  expect(ode).toEqual([[1n + bad], [-2n - bad], [1n]]);
  // Here the degree falls.
  const lower = await findKernelModular({ denominator: [1n, bad], matrix: [[[1n]]], start: [[1n]] });
  expect(lower).toEqual([[-1n], [1n, bad]]);
});

test("the terms at all roots of the indicial polynomial are stated", () => {
  // t²·S″ − 4t·S′ = 0 has the solutions 1 and t⁵.
  const ode = [[], [0n, -4n], [0n, 0n, 1n]];
  const { indicial, terms } = initialPart(ode, (n) => ({ numerator: BigInt(n + 1), denominator: 7n }));
  expect(indicial).toEqual(["0", "-5", "1"]);
  expect(terms).toEqual([
    { n: 0, numerator: "1", denominator: "7" },
    { n: 5, numerator: "6", denominator: "7" },
  ]);
});
