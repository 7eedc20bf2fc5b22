import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { gcd, ratio } from "../../verifier/arithmetic/integer.ts";
import { kernelSum } from "../../verifier/arithmetic/kernel.ts";
import { vanishesModulo } from "../../verifier/arithmetic/kernel-modulo.ts";
import { addImage, sumOfCompositions } from "../../verifier/arithmetic/operator.ts";
import { keyOf, multiplyBy, total } from "../../verifier/arithmetic/polynomial.ts";
import { add, evaluate, mul, norm, translate, trim } from "../../verifier/arithmetic/univariate.ts";
import { checkCertificate, checkSteps } from "../../verifier/check.ts";
import { checkInitial, indicialPolynomial } from "../../verifier/rules/initial.ts";
import { fixtureBytes, fixtures } from "./fixtures.ts";
import { bytesOf, cycles, irregular, step } from "./handmade.ts";

function annihilates(ode, system) {
  const T = kernelSum(ode, system);
  return T.primes.every((p) => vanishesModulo(T, p));
}
const check = (...property) => fc.assert(fc.property(...property), { numRuns: 40 });
const coefficient = fc.oneof(fc.bigInt(-2n, 2n), fc.bigInt(-(2n ** 80n), 2n ** 80n));
const univariate = fc.array(coefficient, { maxLength: 9 }).map(trim);
const at = (a, x) => a.reduce((sum, c, j) => sum + c * x ** BigInt(j), 0n);
const bigints = (list) => list.map((entry) => (Array.isArray(entry) ? bigints(entry) : BigInt(entry)));

it.each(fixtures)("accepts the version 1 file $name", ({ name, certificate }) => {
  const { subject, rows, ode, recurrence } = checkCertificate(fixtureBytes(name));
  expect(subject).toEqual({ kind: "model", model: certificate.model });
  expect(rows.map((row) => row.monomial)).toEqual(certificate.rows.map((row) => row.monomial));
  expect(ode?.coefficients).toEqual(certificate.ode && bigints(certificate.ode));
  expect(ode?.terms).toEqual(certificate.ode && [{ n: 0, value: { numerator: 1n, denominator: 1n } }]);
  expect(recurrence?.length).toBe(certificate.steps && certificate.rows.length);
});

it("passes over the quotients of just those rows that were checked before", () => {
  const certificate = irregular();
  certificate.rows[1].quotients = [];
  expect(checkCertificate(bytesOf(certificate), { checkedRows: [1] }).rows).toHaveLength(2);
  expect(() => checkCertificate(bytesOf(certificate), { checkedRows: [0] })).toThrow(/Q6/);
});

it("reports its phases in order", () => {
  const seen = [];
  checkCertificate(bytesOf(cycles()), { onProgress: ({ phase }) => seen.push(phase) });
  checkCertificate(bytesOf(irregular()), {
    onProgress: ({ phase, done, total }) => seen.push(`${phase} ${done}/${total}`),
  });
  expect([...new Set(seen)]).toEqual(["quotients", "kernel", "quotients 0/2", "quotients 1/2", "steps 0/1"]);
});

describe("arithmetic", () => {
  it("commutes with evaluation", () => {
    check(univariate, univariate, fc.bigInt(-9n, 9n), fc.bigInt(0n, 70n), (a, b, x, s) => {
      expect(at(mul(a, b), x)).toBe(at(a, x) * at(b, x));
      expect(at(add(a, b), x)).toBe(at(a, x) + at(b, x));
      expect(evaluate(a, x)).toBe(at(a, x));
      expect(at(translate(a, s), x)).toBe(at(a, x + s));
      expect([mul(a, b).at(-1), add(a, mul(a, [-1n])).length]).toEqual([
        a.length && b.length ? a.at(-1) * b.at(-1) : undefined,
        0,
      ]);
    });
  });

  it("takes absolute values and lowest terms", () => {
    expect([norm([3n, -4n, 0n, 5n]), norm([]), gcd(-12n, 18n), gcd(-7n, 0n)]).toEqual([12n, 0n, 6n, 7n]);
    expect([ratio(6n, -4n), ratio(0n, 5n)]).toEqual([
      { numerator: -3n, denominator: 2n },
      { numerator: 0n, denominator: 1n },
    ]);
    expect(multiplyBy([{ monomial: [1], coefficient: [1n] }], [])).toEqual([]);
  });

  it("never gives two monomials one key", () => {
    expect(keyOf([0, 65535])).not.toBe(keyOf([0, 0]));
    expect(() => keyOf([0, 65536])).toThrow(expect.objectContaining({ exitStatus: 3 }));
  });

  it("composes operators as they act", () => {
    const polynomial = (count) => {
      const monomial = fc.array(fc.nat(3), { minLength: count, maxLength: count });
      const term = fc.record({ monomial, coefficient: fc.constantFrom([1n], [0n, -2n], [3n, 1n]) });
      return fc.uniqueArray(term, { selector: (entry) => `${entry.monomial}`, maxLength: 3 });
    };
    const apply = (operator, s) => total(addImage(new Map(), operator, s));
    const table = (a) => new Map(a.map((term) => [`${term.monomial}`, term.coefficient]));
    check(polynomial(4), polynomial(4), polynomial(2), (a, b, s) => {
      expect(table(apply(sumOfCompositions(2, [a], [b]), s))).toEqual(table(apply(a, apply(b, s))));
    });
  });
});

describe("the kernel test", () => {
  const constantSystem = (start, denominator = [1n]) => ({
    denominator,
    matrix: start.map(() => start.map(() => [])),
    start,
  });

  /** T as the ODE, as the start, as the denominator, and behind a derivative. */
  const hidingPlaces = (T) => [
    [[T], constantSystem([[1n]])],
    [[[1n]], constantSystem([[], T])],
    [[[1n], [1n]], constantSystem([[1n]], T)],
    [[[], T], constantSystem([[0n, 1n]])],
  ];

  it("is not fooled by a multiple of its first primes, in whichever factor that hides", () => {
    const { primes } = kernelSum([[2n ** 300n]], constantSystem([[1n]]));
    for (let count = 1; count <= primes.length; count++) {
      const multiple = primes.slice(0, count).reduce((product, p) => product * BigInt(p), 1n);
      for (const [ode, system] of hidingPlaces([multiple])) expect(annihilates(ode, system)).toBe(false);
    }
  });

  it("is not fooled by a polynomial that vanishes at all its points, in whichever factor that hides", () => {
    for (const n of [16, 64, 256, 1024]) {
      const T = [-1n, ...new Array(n - 1).fill(0n), 1n];
      for (const [ode, system] of hidingPlaces(T)) expect(annihilates(ode, system)).toBe(false);
    }
  });

  it("bounds what the matrix and the derivatives add to the coefficients", () => {
    const { primes } = kernelSum([[2n ** 300n]], constantSystem([[1n]]));
    const product = (count) => primes.slice(0, count).reduce((product, p) => product * BigInt(p), 1n);
    const enough = (ode, system, coefficient) =>
      expect(product(kernelSum(ode, system).primes.length)).toBeGreaterThan(coefficient);
    const tenth = [...new Array(10).fill([]), [1n]];
    const power = [...new Array(1000).fill(0n), 1n];
    // The tenth derivatives of exp(1000·t), of t^1000, and the numerator of that of t^1000/t^1000.
    enough(tenth, { denominator: [1n], matrix: [[[1000n]]], start: [[1n]] }, 1000n ** 10n);
    enough(tenth, constantSystem([power]), 990n ** 10n);
    enough(tenth, { denominator: power, matrix: [[[1n]]], start: [[1n]] }, 1000n ** 9n);
    const matrix = [
      [[], [2n ** 100n]],
      [[], []],
    ];
    enough([[], [1n]], { denominator: [1n], matrix, start: [[2n ** 100n], []] }, 2n ** 200n);
  });

  it("accepts the ODE of a solution of d·y′ = m·y, times anything, and no neighbour of it", () => {
    const nonzero = univariate.filter((a) => a.length > 0);
    const even = nonzero.map((a) => trim(a.flatMap((x) => [x, 0n])));
    const any = fc.oneof(
      nonzero,
      even,
      even.map((a) => [0n, ...a]),
    );
    check(any, any, any, any, (d, m, factor, error) => {
      const system = { denominator: d, matrix: [[m]], start: [[1n]] };
      const ode = [mul(mul(m, factor), [-1n]), mul(d, factor)];
      expect(annihilates(ode, system)).toBe(true);
      expect(annihilates([add(ode[0], error), ode[1]], system)).toBe(false);
      expect(annihilates([ode[0], add(ode[1], error)], system)).toBe(false);
    });
  });
});

describe("the initial exponent", () => {
  it("takes the coefficients that minimise val(q_i) − i, and passes over those that are zero", () => {
    expect(indicialPolynomial(bigints([[7], [], [0, 0, 3, 1]]))).toEqual([7n, -3n, 3n]);
    expect(indicialPolynomial(bigints([[0, 0, 0, 5], [], [0, 0, 0, 0, 2]]))).toEqual([0n, -2n, 2n]);
    expect(indicialPolynomial(bigints([[4], [0, 0, 9]]))).toEqual([4n]);
  });

  it("lets I(n + bound) have coefficients that are zero", () => {
    // θ² + 1 = t²∂² + t∂ + 1.
    const text = { indicial: [1n, 0n, 1n], bound: 0, terms: [] };
    expect(checkInitial(text, bigints([[1], [0, 1], [0, 0, 1]]), undefined, "")).toEqual([]);
  });

  it("needs terms at the integer roots only", () => {
    // (2θ − 3)·(θ − 2) = 2t²∂² − 5t∂ + 6 has the solution t².
    const text = { indicial: [6n, -7n, 2n], bound: 9, terms: [{ n: 2, numerator: -1n, denominator: 3n }] };
    const value = { numerator: -1n, denominator: 3n };
    expect(checkInitial(text, bigints([[6], [0, -5], [0, 0, 2]]), () => value, "")).toEqual([{ n: 2, value }]);
  });
});

describe("row steps", () => {
  const replayed = (steps) => checkCertificate(bytesOf(irregular(steps))).recurrence;

  it("give the recurrence that is found by hand", () => {
    // n·y_n − y_{n−2} = 0, and −z_n + y_{n−1} − z_{n−1} + y_{n−2} + (n − 2)·z_{n−2} − y_{n−3} − y_{n−5} = 0.
    const first = [
      [[0, 1], []],
      [[], []],
      [[-1], []],
    ];
    const second = [
      [[], [-1]],
      [[1], [-1]],
      [[1], [-2, 1]],
      [[-1], []],
      [[], []],
      [[-1], []],
    ];
    expect(replayed([{ shift: 1 }])).toEqual(bigints([first, second]));
  });

  it("combine rows of any lengths, and leave no zero lag at the end", () => {
    const [first, second] = replayed([{ shift: 1 }]);
    const [added, removed] = [step(0, 1, { scale: 6, factor: -3, divisor: 3 }), step(0, 1, { factor: 1, divisor: 2 })];
    expect(replayed([{ shift: 1 }, added, removed])).toEqual([first, second]);
    expect(replayed([{ shift: 1 }, added])[0].slice(0, 3)).toEqual(
      bigints([
        [[0, 2], [-1]],
        [[1], [-1]],
        [[-1], [-2, 1]],
      ]),
    );
  });

  it("keep every lag of the longer row, whichever that is", () => {
    const [, second] = replayed([{ shift: 1 }]);
    expect(replayed([{ shift: 1 }, step(0, 1, { factor: -1 })])[0].slice(3)).toEqual(second.slice(3));
    expect(replayed([{ shift: 1 }, step(1, 0)])[1]).toEqual(second);
  });

  it("can be checked after the rows", () => {
    const { rows, recurrence } = checkCertificate(bytesOf(irregular()));
    expect(checkSteps(rows, [{ shift: 1 }])).toEqual(recurrence);
    expect(() => checkSteps(rows, [])).toThrow(expect.objectContaining({ rule: "S4" }));
  });
});
