/** Each fast routine against its plain twin. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sumsToZero, sumsToZeroPlainly } from "../../verifier/arithmetic/images.ts";
import { kernelSum } from "../../verifier/arithmetic/kernel.ts";
import { vanishesModulo } from "../../verifier/arithmetic/kernel-modulo.ts";
import { limbsFrom, limbsOf, limbWeights, RADIX, residuesOf } from "../../verifier/arithmetic/limbs.ts";
import { addImage, asOperator, sumOfCompositions } from "../../verifier/arithmetic/operator.ts";
import { combinationsPacked, combinationsPlainly } from "../../verifier/arithmetic/packed.ts";
import { annihilatesPlainly } from "../../verifier/arithmetic/plain.ts";
import { accumulate, total } from "../../verifier/arithmetic/polynomial.ts";
import { factorOf, product } from "../../verifier/arithmetic/product.ts";
import { combination } from "../../verifier/arithmetic/recurrence-row.ts";
import * as F from "../../verifier/arithmetic/residues.ts";
import {
  add,
  derivative,
  mul,
  scale,
  sumOfProducts as sumPlainly,
  trim,
} from "../../verifier/arithmetic/univariate.ts";

const check = (...property) => fc.assert(fc.property(...property), { numRuns: 60 });
const extremes = fc.constantFrom(2n ** 64n - 1n, 1n - 2n ** 64n, 2n ** 600n - 1n, 1n - 2n ** 600n);
const coefficient = fc.oneof(fc.bigInt(-2n, 2n), fc.bigInt(-(2n ** 80n), 2n ** 80n), extremes);
const upTo = (maxLength) => fc.array(coefficient, { maxLength, size: "max" }).map(trim);
const nonzero = (maxLength) => upTo(maxLength).filter((a) => a.length > 0);
const exactly = (length, entry) => fc.array(entry, { minLength: length, maxLength: length });

it("combines packed vectors as it does plain ones", () => {
  check(exactly(3, upTo(30)), exactly(2, exactly(3, upTo(5))), (vector, columns) => {
    expect(combinationsPacked(vector, columns)).toEqual(combinationsPlainly(vector, columns));
  });
  // Several blocks, and sums that reach their bound.
  const long = [1n, -1n].map((sign) => [0n, 0n, ...new Array(200).fill(sign * (2n ** 4000n - 1n))]);
  const columns = [
    [
      [1n, 1n],
      [-1n, -1n],
    ],
    [[-1n], [1n]],
    [[], []],
  ];
  expect(combinationsPacked(long, columns)).toEqual(combinationsPlainly(long, columns));
});

it("combines recurrence rows as the formula does, entry by entry", () => {
  const row = fc.array(exactly(2, upTo(2)), { minLength: 1, maxLength: 3 });
  const step = fc.record({ scale: fc.constantFrom(1n, -1n, 3n), factor: coefficient, power: fc.nat(1) });
  check(row, row, step, (first, second, { scale: s, factor, power }) => {
    for (const using of [second, first]) {
      const multiplier = trim([...new Array(power).fill(0n), -factor]);
      const entry = (j, c) => add(scale(first[j]?.[c] ?? [], s), mul(multiplier, using[j]?.[c] ?? []));
      const plain = Array.from({ length: Math.max(first.length, using.length) }, (_, j) => [entry(j, 0), entry(j, 1)]);
      expect(combination(first, using, { scale: s, factor, power })).toEqual(plain);
    }
  });
});

describe("residues", () => {
  it("take only primes of their range as moduli", () => {
    expect([8392193, 16760833, 4093 ** 2, 16760835, 7, 16777259].map(F.isModulus)).toEqual([
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
  });

  const p = 16760833;
  const [field, P] = [F.fieldOf(p), BigInt(p)];
  const least = (a) => trim(Array.from(a, (x) => ((BigInt(x) % P) + P) % P));
  const borrowed = (test) => F.borrowing(() => test() ?? true);

  it("are those of the coefficients, also of the derivative", () => {
    const longest = [2n ** 24_000n - 1n, 1n - 2n ** 24_000n];
    check(upTo(20), (short) => {
      const a = [...short, ...longest];
      const limbs = limbsOf(a);
      const residues = residuesOf(limbs, limbWeights(new Array(limbs.places).fill(RADIX), field), field);
      expect([least(residues), least(F.derivativeOf(residues, field))]).toEqual([least(a), least(derivative(a))]);
      expect(residues.every((x) => Math.abs(x) <= 2 ** 24)).toBe(true);
    });
  });

  it("fix the integers that are less than half the product of their primes, and so those modulo any other prime", () => {
    const primes = [8392193, 16736257, 8404993, 16777213];
    const halves = primes.map((_, i) => (primes.slice(0, i + 1).reduce((m, q) => m * BigInt(q), 1n) - 1n) / 2n);
    const below = (half) =>
      fc.array(fc.oneof(fc.bigInt(-half, half), fc.constantFrom(half, -half, 0n)), { maxLength: 9 });
    check(fc.tuple(...halves.map(below)), fc.constantFrom(-3, 0, 3), (list, multiple) => {
      const imageOf = (a, q) => Int32Array.from(trim(a.map((x) => x % BigInt(q))), (x) => Number(x) + multiple * q);
      const images = list.map((a, i) => primes.slice(0, i + 1).map((q) => imageOf(a, q)));
      borrowed(() => {
        const found = limbsFrom(images, primes).map((limbs) => residuesOf(limbs, limbWeights(primes, field), field));
        expect(found.map(least)).toEqual(list.map(least));
      });
    });
  });

  const residue = fc.oneof(fc.constantFrom(2 ** 26, -(2 ** 26)), fc.integer({ min: -(2 ** 26), max: 2 ** 26 }));
  const sample = (length, seed) => fc.sample(exactly(length, residue), { numRuns: 1, seed })[0];
  const overZ = (a) => trim(Array.from(a, BigInt));
  const inLists = (matrix) => matrix.map((line) => line.map((a) => Int32Array.from(a)));

  function expectProduct(A, columns, n) {
    borrowed(() => {
      const found = product(inLists(A), factorOf(inLists(columns), field, n));
      const entry = (row, column) => least(sumPlainly(row.map((a, b) => [overZ(a), overZ(column[b])])));
      expect(found.map((row) => row.map(least))).toEqual(A.map((row) => columns.map((column) => entry(row, column))));
      expect(found.flat().every((a) => a.every((x) => Math.abs(x) <= 2 ** 25))).toBe(true);
    });
  }

  it.each([16, 64, 256, 1024])("give products of matrices from their values at %i points", (n) => {
    for (const longest of [0, 1, 2, 5, n / 2, n / 2 + 1, n / 2 + 2, n + 3].filter((length) => length < 200)) {
      const row = [0, 1, 17, n - longest + 1, 2 * n + 1].map((length, b) => sample(Math.max(0, length), b));
      const column = row.map((_, b) => sample(b === 2 ? longest >> 1 : longest, 7 + b));
      expectProduct([row], [column], n);
    }
  });

  it("give products of matrices of any shape, with zero entries and common powers of t", () => {
    const entry = (low) =>
      fc.array(residue, { maxLength: 30, size: "max" }).map((a) => [...new Array(low).fill(0), ...a]);
    const matrices = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(20)).chain(([inner, low]) => {
      const lines = (low) =>
        fc.array(exactly(inner, fc.oneof(entry(low), fc.constant([]))), { minLength: 1, maxLength: 3 });
      return fc.tuple(lines(low), lines(0));
    });
    check(matrices, fc.constantFrom(16, 64), ([A, columns], n) => expectProduct(A, columns, n));
  });

  it("give products of matrices with five rows and five columns", () => {
    const matrix = (seed) => [0, 1, 2, 3, 4].map((i) => [0, 1].map((j) => sample(3, seed + 2 * i + j)));
    expectProduct(matrix(0), matrix(10), 16);
  });

  it("stay exact in a long sum of the largest products", () => {
    // The values of this constant are all (p − 1)/2.
    const c = Number((BigInt((p - 1) / 2) * BigInt(F.R)) % P);
    const lines = (x) => [0, 1].map(() => new Array(1001).fill([x]));
    expectProduct(lines(c), lines(c - 2 * (F.R % p)), 16);
  });

  it("are added, and taken times terms, as polynomials over Z are", () => {
    const short = fc.array(residue, { maxLength: 6 });
    check(short, short, residue, residue, fc.nat(3), fc.nat(3), (a, b, x, y, e, f) => {
      borrowed(() => {
        const term = (c, power) => overZ([...new Array(power).fill(0), c]);
        const plain = add(mul(overZ(a), term(x, e)), mul(overZ(b), term(y, f)));
        const sum = F.timesTerms(
          inLists([[a, b]])[0],
          [
            [x, e],
            [y, f],
          ],
          field,
        );
        expect(least(sum)).toEqual(least(plain));
        expect(least(F.plus(sum, Int32Array.of(1, 2, 3)))).toEqual(least(add(plain, [1n, 2n, 3n])));
      });
    });
  });

  it("are lent as zeros, and never twice at once", () => {
    borrowed(() => {
      const kept = F.zeros(5).fill(1);
      borrowed(() => void F.zeros(2 ** 20).fill(2));
      const later = [2 ** 20, 2 ** 20, 7].map((length) => F.zeros(length));
      expect(later.map((list) => [list.length, list.some((x) => x !== 0)])).toEqual(
        [2 ** 20, 2 ** 20, 7].map((length) => [length, false]),
      );
      for (const list of later) list.fill(3);
      expect([...kept]).toEqual([1, 1, 1, 1, 1]);
    });
  });
});

describe("the kernel", () => {
  function annihilates(ode, system) {
    const T = kernelSum(ode, system);
    return T.primes.every((p) => vanishesModulo(T, p));
  }

  /** d·y′ = z, d·z′ = a·y + b·z gives d²·y″ + d·(d′ − b)·y′ − a·y = 0. */
  function secondOrder(d, a, b, factor) {
    const ode = [scale(a, -1n), mul(d, add(derivative(d), scale(b, -1n))), mul(d, d)].map((q) => mul(q, factor));
    return {
      ode,
      system: {
        denominator: d,
        matrix: [
          [[], [1n]],
          [a, b],
        ],
        start: [[1n], []],
      },
    };
  }

  it("is zero just where the plain sum is", () => {
    check(nonzero(6), upTo(6), upTo(6), nonzero(40), fc.nat(2), upTo(50), (d, a, b, factor, i, error) => {
      const { ode, system } = secondOrder(d, a, b, factor);
      const changed = ode.with(i, add(ode[i], error));
      expect([annihilates(ode, system), annihilatesPlainly(ode, system)]).toEqual([true, true]);
      expect([annihilates(changed, system), annihilatesPlainly(changed, system)]).toEqual([
        !error.length,
        !error.length,
      ]);
    });
  });

  it("is zero just where the plain sum is, for any small system", () => {
    const shifted = (entry) => fc.tuple(fc.nat(3), entry).map(([e, a]) => trim([...new Array(e).fill(0n), ...a]));
    const [d, entry] = [shifted(nonzero(3)), shifted(upTo(3))];
    check(d, exactly(2, exactly(2, entry)), exactly(2, entry), entry, (denominator, matrix, start, error) => {
      // Three vectors with two entries are tied by their minors. Here ǧ_i = w[i]/dⁱ.
      const w = [start];
      for (const i of [0n, 1n]) {
        const [last, drift] = [w.at(-1), scale(derivative(denominator), -i)];
        const products = (c) => last.map((y, b) => [y, matrix[b][c]]);
        w.push(last.map((x, c) => sumPlainly([[denominator, derivative(x)], [drift, x], ...products(c)])));
      }
      const minor = (x, y) => add(mul(x[0], y[1]), scale(mul(x[1], y[0]), -1n));
      const ode = [
        minor(w[1], w[2]),
        mul(minor(w[2], w[0]), denominator),
        mul(minor(w[0], w[1]), mul(denominator, denominator)),
      ];
      const [system, changed] = [{ denominator, matrix, start }, ode.with(1, add(ode[1], error))];
      expect([annihilates(ode, system), annihilates(changed, system)]).toEqual([
        true,
        annihilatesPlainly(changed, system),
      ]);
    });
  });

  it("is zero just where the plain sum is, when the w_i are so short that they are kept over Z", () => {
    const [long, short] = [3n ** 2000n, fc.array(fc.bigInt(-(2n ** 40n), 2n ** 40n), { maxLength: 6 }).map(trim)];
    const d = short.filter((a) => a.length > 0);
    const property = fc.property(d, short, short, fc.nat(2), upTo(9), (d, a, b, i, error) => {
      const { ode, system } = secondOrder(d, a, b, [long, 1n]);
      expect(kernelSum(ode, system).w).toHaveLength(3);
      const changed = ode.with(i, add(ode[i], error));
      expect([annihilates(ode, system), annihilates(changed, system)]).toEqual([
        true,
        annihilatesPlainly(changed, system),
      ]);
    });
    fc.assert(property, { numRuns: 15 });
  });

  it("does not take a short w_i for another integer with the same residues", () => {
    // For y′ = m·y, w_1 is m. One prime too few would make it m − P, or m + P.
    const [long, system] = [3n ** 300n, (m) => ({ denominator: [1n], matrix: [[[m]]], start: [[1n]] })];
    const holds = (m, stated) => annihilates([[-stated * long], [long]], system(m));
    const [p, q] = kernelSum([[long], [long]], system(1n)).primes.map(BigInt);
    for (const P of [p, p * q]) {
      for (const m of [(P - 1n) / 2n, (P + 1n) / 2n, P - 1n, P, -(P + 1n) / 2n]) {
        expect([m, m - P, m + P].map((stated) => holds(m, stated))).toEqual([true, false, false]);
      }
    }
  });

  it("sees a change of 1 in the lowest or the highest coefficient of a long ODE", () => {
    const factor = Array.from({ length: 5000 }, (_, j) => BigInt((j * j) % 7) - 3n);
    const { ode, system } = secondOrder([0n, 2n, 1n], [1n, 5n], [3n], factor);
    expect(annihilates(ode, system)).toBe(true);
    for (const j of [0, ode[2].length - 1])
      expect(annihilates(ode.with(2, ode[2].with(j, 1n + ode[2][j])), system)).toBe(false);
  });

  it("finds enough primes for long coefficients in a long ODE", () => {
    const q = [2n ** 26_000n, ...new Array(5000).fill(0n), 1n];
    const { primes, points } = kernelSum([q], { denominator: [1n], matrix: [[[]]], start: [[1n]] });
    expect(primes.every((p) => p % points === 1)).toBe(true);
    expect([...new Set(primes)].reduce((product, p) => product * BigInt(p), 1n) > q[0]).toBe(true);
  });
});

describe("a sum of images", () => {
  const polynomial = (count, largest = 3) => {
    const term = fc.record({ monomial: exactly(count, fc.nat(largest)), coefficient: nonzero(4) });
    return fc.uniqueArray(term, { selector: (entry) => `${entry.monomial}`, maxLength: 3 });
  };
  const one = (k) => [{ monomial: new Array(k).fill(0), coefficient: [1n] }];

  const negative = (a) => a.map((term) => ({ ...term, coefficient: scale(term.coefficient, -1n) }));
  const at = (monomial, ...coefficient) => [{ monomial, coefficient }];

  it("is zero just where the plain sum is", () => {
    const pair = fc.tuple(polynomial(4, 2), polynomial(2));
    check(exactly(2, pair), polynomial(2), polynomial(2), (images, a, b) => {
      const sum = total(images.reduce((sum, [G, s]) => addImage(sum, G, s), new Map()));
      const right = [...images, [one(4), negative(sum)]];
      for (const decide of [sumsToZero, sumsToZeroPlainly]) {
        expect([decide(right, 2), decide([...right, [asOperator(a), b]], 2)]).toEqual([true, !(a.length && b.length)]);
      }
    });
  });

  it("is the same for a reducer in normal form as for its annihilators, each applied after its cofactor", () => {
    check(exactly(2, polynomial(4, 2)), exactly(2, polynomial(2)), polynomial(2), (P, U, s) => {
      const parts = P.map((annihilator, i) => [annihilator, total(accumulate(new Map(), U[i], s))]);
      expect(sumsToZero([...parts, [sumOfCompositions(2, P, U.map(asOperator)), negative(s)]], 2)).toBe(true);
    });
  });

  it("is not fooled by t − 2^e, in whichever factor the size hides", () => {
    const minusT = (e) => [at([e, 0], 0n, -1n), one(1)];
    for (let e = 0n; e <= 40n; e++) {
      const big = 2n ** e;
      expect(sumsToZero([minusT(0), [at([0, 0], big), one(1)]], 1)).toBe(false);
      expect(sumsToZero([minusT(0), [one(2), at([0], big)]], 1)).toBe(false);
      expect(sumsToZero([[at([0, 0], -big, 1n), one(1)]], 1)).toBe(false);
      expect(sumsToZero([[one(2), at([0], -big, 1n)]], 1)).toBe(false);
    }
    for (const e of [16, 256]) {
      expect(sumsToZero([minusT(e - 1), [at([0, 1], 1n), at([e], 1n)]], 1)).toBe(false);
      expect(sumsToZero([minusT(0), ...new Array(e).fill([one(2), one(1)])], 1)).toBe(false);
    }
  });

  it("keeps apart monomials whose keys would be too large", () => {
    const high = (first, c) => [one(16), at([first, ...new Array(7).fill(999)], c)];
    expect([0, 1].map((first) => sumsToZero([high(first, 1n), high(0, -1n)], 8))).toEqual([true, false]);
  });
});
