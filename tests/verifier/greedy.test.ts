import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { fixtureBytes } from "./fixtures.ts";
import { greedyFiles } from "./greedy.ts";
import { bytesOf, isolated, odePart } from "./handmade.ts";
import { outcome } from "./outcome.ts";

it.each(Object.entries(greedyFiles))("a small file with %s gets status 3", (_, make) => {
  const file = make();
  expect(file.length).toBeLessThan(81920);
  expect(outcome(file)).toMatchObject({ status: 3 });
});

it("charges nothing for the coefficients of an ODE that are zero", () => {
  // A·(S′ − S) + t^100·(S⁽¹⁰⁰⁾ − S⁽⁹⁹⁾) for S = exp(t), with A = 1 + t + … + t^9999.
  const [A, high] = [(c) => new Array(10_000).fill(c), (c) => [...new Array(100).fill(0), c]];
  const ode = [A(-1), A(1), ...new Array(97).fill([]), high(-1), high(1)];
  expect(outcome(gzipSync(bytesOf(isolated(odePart(ode))))).status).toBe(0);
});

it("does not unpack a larger file that grows a thousandfold", () => {
  const member = gzipSync(Buffer.alloc(2 ** 20, 32));
  const file = Buffer.concat([...new Array(100).fill(member), gzipSync(fixtureBytes("se-ll-3-ode"))]);
  expect(outcome(file)).toEqual({ status: 3, message: expect.stringContaining("limit work") });
  expect(outcome(file, { limits: { work: 200_000 } }).status).toBe(0);
});
