import { expect, it } from "vitest";
import { words } from "../../verifier/arithmetic/cost.ts";

it("counts the words of an integer of either sign, with at most an eighth too many", () => {
  for (const count of [1, 2, 8, 9, 100, 8000, 8192, 8193, 9000, 9500, 10_000, 300_000]) {
    const [least, greatest] = [(1n << BigInt(64 * (count - 1))) + 1n, (1n << BigInt(64 * count)) - 1n];
    for (const x of [least, greatest, -least, -greatest]) {
      expect(words(x)).toBeGreaterThanOrEqual(count);
      expect(words(x)).toBeLessThanOrEqual(count * 1.125);
    }
  }
});
