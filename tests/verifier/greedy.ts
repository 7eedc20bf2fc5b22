import { gzipSync } from "node:zlib";
import { fixture } from "./fixtures.ts";
import {
  bytesOf,
  customMatchings,
  cycles,
  irregular,
  isolated,
  matchings,
  odePart,
  ratioAt,
  step,
  term,
} from "./handmade.ts";

const many = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const packed = (certificate) => gzipSync(bytesOf(certificate));
const LONG = "7".repeat(90_000);

function custom(k, f, g) {
  const rational = (monomials) => ({ denominator: "1", terms: monomials.map((monomial) => [monomial, "1"]) });
  return { ...matchings(), model: { family: "custom", k, f: rational(f), g: rational(g) } };
}

/** θ − n for θ = t·∂, applied to S′ − t·S: a true ODE with the indicial roots 0 and n + 1. */
function withFarRoot(n) {
  const terms = [ratioAt(0, 1, 1), ratioAt(n + 1, 0, 1)];
  return odePart(
    [
      [0, n - 1],
      [-n, 0, -1],
      [0, 1],
    ],
    { indicial: [0, -n - 1, 1], bound: n + 2, terms },
  );
}

/** Files of under 80 KiB that ask for far more time or memory than their size allows, each made only when it is wanted. */
export const greedyFiles = {
  "a gzip bomb": () => Buffer.concat(new Array(64).fill(gzipSync(Buffer.alloc(2 ** 20, 32)))),
  "millions of values": () => gzipSync(`{"rows":[${"[],".repeat(5_000_000)}[]]}`),
  "deep nesting": () => Buffer.from("[".repeat(60_000)),
  "a huge degree": () => bytesOf({ ...matchings(), model: { edges: "se", loops: "ll", K: [1e14] } }),
  "a huge exponent": () => bytesOf(matchings(undefined, { quotients: [[term([1e14], 1)]] })),
  "a huge power of n": () => bytesOf(irregular([step(1, 0, { power: 1e14, factor: 1 })])),
  "a huge bound": () => bytesOf(matchings(odePart([[0, -1], [1]], { bound: 1e14 }))),
  "a high order": () => bytesOf({ ...fixture("se-ll-4-ode"), ode: many(5000, () => ["1"]) }),
  "a high order over a high power of t": () => {
    const denominator = [...many(5000, () => 0), 1];
    return bytesOf(
      isolated(
        odePart(
          many(5000, () => [1]),
          { denominator, factors: [denominator] },
        ),
      ),
    );
  },
  "a long ODE with one long coefficient": () => packed(matchings(odePart([[LONG, ...many(500_000, () => 1)], [1]]))),
  "a long product of long integers": () =>
    packed(matchings(undefined, { scale: many(40, () => LONG), denominator: many(40, () => LONG) })),
  "a long product of short integers": () =>
    packed(matchings(undefined, { scale: many(1e5, () => "1"), denominator: many(1e5, () => "1") })),
  "many short terms that are added to a long one": () => {
    const { reducers, rows, ...rest } = matchings();
    const quotients = many(1500, (j) => [[[0], j === 0 ? [...many(200, () => "0"), LONG] : ["1"]]]);
    return packed({ ...rest, reducers: many(1500, () => reducers[0]), rows: [{ ...rows[0], quotients }] });
  },
  "steps that grow the degree": () =>
    packed(irregular(many(5000, (i) => step(i % 2, 1 - (i % 2), { power: 1000, factor: 1 })))),
  "steps that grow the integers": () => packed(irregular(many(20_000, () => step(1, 0, { scale: 10n ** 300n })))),
  "a square of many rows": () => {
    const rows = many(12_000, (i) => ({
      ...matchings().rows[0],
      monomial: [i % 1000, Math.floor(i / 1000)],
      remainder: [],
      quotients: [],
    }));
    const reducers = [
      [
        [1000, 0],
        [999, 0],
      ],
      [
        [0, 1000],
        [0, 999],
      ],
    ].map(([lead, U], i) => ({ lead, cofactors: [[], []].with(i, [term(U, 1)]) }));
    return packed({ ...cycles(), reducers, rows });
  },
  "an f of high degree": () =>
    bytesOf(
      custom(
        3,
        [[1000, 1000, 1000]],
        [
          [2, 1, 0],
          [0, 2, 1],
          [1, 0, 2],
        ],
      ),
    ),
  "large hyperedges": () =>
    bytesOf({ ...matchings(), model: { family: "hypergraphs", uniform: 1000, edges: "se", K: [16] } }),
  "a g that is slow to put in lowest terms": () => {
    const [a, b] = [`${3n ** 76_000n}`, `${2n ** 120_400n + 1n}`];
    const model = {
      family: "custom",
      k: 0,
      f: { denominator: "1", terms: [] },
      g: { denominator: b, terms: [[[], a]] },
    };
    const rows = [{ ...isolated().rows[0], denominator: [b], remainder: [term([], a)] }];
    return gzipSync(JSON.stringify({ ...isolated({ steps: [] }), model, rows }).padEnd(2 ** 21));
  },
  "a far term": () => bytesOf(customMatchings(withFarRoot(50_000))),
};
