/** Bounds and shortcuts that only a forgery would put to the test. */
import { describe, expect, it } from "vitest";
import { givesZero, isMultipleOf } from "../../../verifier/arithmetic/action.ts";
import { sumsToZero } from "../../../verifier/arithmetic/images.ts";
import { kernelSum } from "../../../verifier/arithmetic/kernel.ts";
import { vanishesModulo } from "../../../verifier/arithmetic/kernel-modulo.ts";
import { limbWeights, RADIX } from "../../../verifier/arithmetic/limbs.ts";
import * as F from "../../../verifier/arithmetic/residues.ts";
import { Sequence, termOfProduct } from "../../../verifier/arithmetic/sequence.ts";
import { productSystem } from "../../../verifier/arithmetic/system.ts";
import { hasNoRootFrom, height, mul, scale } from "../../../verifier/arithmetic/univariate.ts";

const polynomial = (...list) => list.map(BigInt);
const power = (degree) => [...new Array(degree).fill(0n), 1n];
/** d·y′ = m·y. */
const firstOrder = (denominator, m) => ({ denominator, matrix: [[m]], start: [[1n]] });
const recurrence = (terms) => terms.map(([shift, ...list]) => ({ shift, coefficient: polynomial(...list) }));

it("finds the largest coefficient of either sign", () => {
  const lists = [polynomial(1, -7, -2, 3), polynomial(-1, 7, 2), []];
  expect(lists.map(height)).toEqual([7n, 7n, 0n]);
});

it.each([
  [[3, -1], false],
  [[-3, 1], false],
  [[0, -1], false],
  [[0, 1], false],
  [[], false],
  [[3, 0, 1], true],
  [[-3, 0, -1], true],
])("says whether %j is seen to have no root from 0 on", (list, expected) => {
  expect(hasNoRootFrom(polynomial(...list), 0)).toBe(expected);
});

it("multiplies two series", () => {
  const x = new Sequence((i) => ({ numerator: BigInt(i + 1), growth: 2n }));
  // 1/2 + 2t/4 + 3t²/8 + …, squared.
  expect(termOfProduct(x, x, 2)).toEqual({ numerator: 5n, denominator: 8n });
});

it("builds M_1 ⊗ 1 + 1 ⊗ M_2", () => {
  const entries = (rows) => rows.map((row) => row.map((x) => (x === 0 ? [] : [BigInt(x)])));
  const system = (...rows) => ({ denominator: [1n], matrix: entries(rows), start: [[1n], []] });
  expect(productSystem(system([1, 2], [3, 4]), system([10, 20], [30, 40])).matrix).toEqual(
    entries([
      [11, 20, 2, 0],
      [30, 41, 0, 2],
      [3, 0, 14, 20],
      [0, 3, 30, 44],
    ]),
  );
});

it("keeps apart the variables that occur only in the operators", () => {
  const term = (...monomial) => [{ monomial, coefficient: [1n] }];
  const minusOne = [{ monomial: [0, 0], coefficient: [-1n] }];
  const cancels = (G) =>
    sumsToZero(
      [
        [term(0, 1, 0, 0), term(0, 0)],
        [G, minusOne],
      ],
      2,
    );
  expect([cancels(term(0, 1, 0, 0)), cancels(term(1, 0, 0, 0))]).toEqual([true, false]);
});

it("keeps the highest power of one variable apart from the next variable", () => {
  const term = (c, ...monomial) => [{ monomial, coefficient: [c] }];
  for (const a of [0, 1, 2, 3]) {
    for (const b of [0, 1, 2, 3]) {
      // p_1^a·p_1^b is p_1^e·p_2 for no e.
      const highest = [term(1n, a, 0, 0, 0), term(1n, b, 0)];
      for (let e = 0; e <= b; e++)
        expect(sumsToZero([highest, [term(-1n, 0, 0, 0, 0), term(1n, e, 1)]], 2)).toBe(false);
    }
  }
});

it("multiplies by the whole denominator where its derivative is a single term", () => {
  // (1 + t)·y′ = t·y gives (1 + t)²·y″ = (1 + t²)·y.
  const holds = (...q) => {
    const T = kernelSum([polynomial(...q), [], polynomial(1, 2, 1)], firstOrder(polynomial(1, 1), power(1)));
    return T.primes.every((p) => vanishesModulo(T, p));
  };
  expect([holds(-1, 0, -1), holds(-1, 1, -1)]).toEqual([true, false]);
});

describe("a recurrence on a system", () => {
  const PLAIN = { slope: 1, offset: 0 };
  const timesN = recurrence([[0, 0, 1]]);

  it("keeps a vector that the denominator does not divide", () => {
    const d = polynomial(1, 1, 1, 1);
    // t·∂ gives t/d in the first, and t·∂ + 1 gives (1 + t)/d in the second.
    expect(givesZero([timesN], PLAIN, firstOrder(d, [1n]))).toBe(false);
    expect(givesZero([recurrence([[0, 1, 1]])], PLAIN, firstOrder(d, polynomial(0, -1, -1)))).toBe(false);
  });

  it.each([[[1]], [[2, 3, 1]], [[0, 0, 5]]])("follows the poles, with the common factor %j", (list) => {
    // For 2-regular graphs x_n = n·s_n has (2n − 6)·(x_n − x_{n−1}) = x_{n−3}. Here it is taken times n² + 1.
    const common = polynomial(...list);
    const system = firstOrder(mul(common, polynomial(2, -2)), mul(common, power(2)));
    const holds = (last) => {
      const terms = recurrence([
        [-3, last],
        [-1, 6, -2],
        [0, -6, 2],
      ]);
      const second = terms.map((term) => ({ ...term, coefficient: mul(term.coefficient, polynomial(1, 0, 1)) }));
      return givesZero([timesN, second], PLAIN, system);
    };
    expect([holds(-1), holds(1)]).toEqual([true, false]);
  });

  it("is the series' own only with the same shifts and the same coefficients", () => {
    const own = recurrence([
      [-1, -1],
      [1, 1, 1],
    ]);
    // With the offset 2, the shifts 1 and 3 stand for the own recurrence at n + 4.
    const isOwn = (shift, constant) => {
      const sum = recurrence([
        [1, -3],
        [shift, constant, 3],
      ]);
      return isMultipleOf(sum, { slope: 1, offset: 2 }, own);
    };
    expect([isOwn(3, 15), isOwn(4, 15), isOwn(3, 12)]).toEqual([true, false, false]);
  });
});

describe("the primes of the kernel", () => {
  const productOf = (primes) => primes.reduce((product, p) => product * BigInt(p), 1n);

  it("exceed the specification's H where the derivatives make most of it", () => {
    // With d = t^50 and M = 0, m_i = 50·i and ν_{i+1} = 100·i·ν_i. A start of degree 1 keeps ν_1 from being 0.
    const system = { denominator: power(50), matrix: [[[]]], start: [power(1)] };
    const q = [...new Array(80).fill([]), [1n]];
    const H = q.slice(1).reduce((nu, _, i) => nu * BigInt(100 * i + 1), 1n);
    expect(productOf(kernelSum(q, system).primes) > H).toBe(true);
  });

  it("exceed a coefficient that is the product of all those that allow the most points", () => {
    const candidates = Array.from({ length: 2 ** 13 }, (_, i) => 2 ** 23 + 1024 * i + 1);
    const q = productOf(candidates.filter(F.isModulus));
    expect(productOf(kernelSum([[q]], firstOrder([1n], [])).primes) > q).toBe(true);
  });

  it("are not sought past the degree up to which the residues are exact", () => {
    const q = [...new Array(1024).fill([]), [1n]];
    expect(() => kernelSum(q, firstOrder([1n], power(2 ** 14)))).toThrow(/degree of the ODE is too high/);
  });

  it("decide an ODE whose denominator has more coefficients than there are points", () => {
    const [d, m] = [7, 5].map((k) => Array.from({ length: 1100 }, (_, j) => BigInt(((j * j) % k) + 1)));
    const holds = (q0) => {
      const T = kernelSum([q0, d], firstOrder(d, m));
      return T.primes.every((p) => vanishesModulo(T, p));
    };
    expect([holds(scale(m, -1n)), holds(scale(m, -1n).with(700, 0n))]).toEqual([true, false]);
  });
});

describe("residues", () => {
  const field = F.fieldOf(16760833);

  it("have weights within ±2^23, so that their sums stay exact", () => {
    expect(limbWeights(new Array(200).fill(RADIX), field).every((weight) => Math.abs(weight) <= 2 ** 23)).toBe(true);
  });

  it("get a whole list, also past the end of the store", () => {
    expect(F.borrowing(() => F.zeros(2 ** 21 + 1).length === 2 ** 21 + 1)).toBe(true);
  });

  it("lose no term with their common power of t", () => {
    const valuation = (...lists) =>
      F.commonValuation(
        lists.map((list) => Int32Array.from(list)),
        field,
      );
    expect([valuation([0, 1], [0, 0, 0, 1]), valuation([0, 0, 0], [0, field.p, 1], [0, 0, 0, 0])]).toEqual([1, 2]);
  });
});
