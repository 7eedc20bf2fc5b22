import { expect, test } from "vitest";
import { Field } from "../../src/math/modular/field.ts";
import { transformPrimes } from "../../src/math/modular/primes.ts";
import { computePieces } from "../../src/platform/pieces.ts";
import { prepareImages } from "../../src/solver/equation/kernel.ts";
import { surveyKernel } from "../../src/solver/equation/kernel-modular.ts";
import { periodicSystem } from "../../src/solver/equation/periodic-system.ts";
import { collect, take } from "../support/series.ts";

test("short pieces come in order and unchanged when this thread shares them with a worker", async () => {
  const primes = take(transformPrimes(2 ** 18), 50);
  const system = periodicSystem({
    denominator: [3n],
    matrix: [
      [[1n, 2n], [5n]],
      [[7n], [0n, 1n]],
    ],
    start: [[1n], []],
  });
  const shared = { system, shape: surveyKernel(new Field(primes[0]), system) };
  const module = new URL("../../src/solver/equation/kernel.ts", import.meta.url).href;
  const job = { module, prepare: prepareImages, shared, parallel: true, shortPieces: true };
  const pieces = await collect(computePieces(job, primes, { threads: 2 }));
  const alone = prepareImages(shared);
  expect(pieces.map(({ input, chunks }) => [input, [...Buffer.concat(chunks)]])).toEqual(
    primes.map((p) => [p, [...alone(p)]]),
  );
});
