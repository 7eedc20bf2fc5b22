import fc from "fast-check";
import { expect, test } from "vitest";
import { LARGEST_DIVISOR, Limbs, piecesOf } from "../../src/math/limbs.ts";

const upTo = (bits) => fc.bigInt({ min: -(2n ** bits), max: 2n ** bits });
/** Every limb is −2^27, the largest in size. */
const extreme = (limbs) => (-(2n ** 27n) * (2n ** (28n * limbs) - 1n)) / (2n ** 28n - 1n);

test("sums of multiples are those of bigints, while integers grow, shrink and are reused", () => {
  const terms = fc.array(fc.tuple(fc.oneof(upTo(5n), upTo(3000n)), fc.oneof(upTo(27n), upTo(900n))), { maxLength: 20 });
  const property = fc.property(fc.array(terms, { maxLength: 4 }), (sums) => {
    const limbs = new Limbs();
    for (const pairs of sums) {
      const sources = pairs.map(([x]) => limbs.of(x));
      for (const [i, [, factor]] of pairs.entries()) limbs.add(sources[i], piecesOf(factor));
      const sum = limbs.sum();
      expect(limbs.toBigInt(sum)).toBe(pairs.reduce((total, [x, factor]) => total + x * factor, 0n));
      for (const used of [...sources, sum]) limbs.release(used);
    }
  });
  const worst = [14n, 15n, 16n].map((length) => new Array(3000).fill([extreme(length), -(2n ** 27n)]));
  fc.assert(property, { numRuns: 60, examples: [[worst]] });
});

test("short factors of any size give the same, also many of the largest on the largest limbs", () => {
  const factor = fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.constantFrom(2 ** 31, -(2 ** 31), 2 ** 31 - 1));
  const property = fc.property(upTo(600n), fc.array(factor, { maxLength: 40 }), (x, factors) => {
    const limbs = new Limbs();
    const source = limbs.of(x);
    for (const factor of factors) limbs.addShort(source, factor);
    expect(limbs.toBigInt(limbs.sum())).toBe(factors.reduce((total, factor) => total + x * BigInt(factor), 0n));
  });
  fc.assert(property, { numRuns: 60, examples: [[extreme(14n), new Array(3000).fill(1 - 2 ** 31)]] });
});

test("a division says whether it is exact, and its quotient can be used again", () => {
  const divisors = fc.oneof(fc.integer({ min: 1, max: LARGEST_DIVISOR }), fc.constantFrom(1, 2, LARGEST_DIVISOR));
  const limbs = new Limbs();
  const property = fc.property(upTo(700n), divisors, upTo(1n), (x, divisor, rest) => {
    const dividend = x * BigInt(divisor) + rest;
    const long = limbs.of(dividend);
    const left = limbs.divide(long, divisor);
    expect(left === 0).toBe(dividend % BigInt(divisor) === 0n);
    limbs.add(long, piecesOf(BigInt(divisor)));
    expect(limbs.toBigInt(limbs.sum()) + BigInt(left)).toBe(dividend);
  });
  fc.assert(property, { numRuns: 200 });
});
