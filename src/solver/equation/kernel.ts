/** From a system to its ODE: the first linear relation between S, S′, S″, …. */
import type { System, UnivariateText } from "../../../verifier/index.ts";
import { Field } from "../../math/modular/field.ts";
import { Lift } from "../../math/modular/lift.ts";
import { transformPrimes } from "../../math/modular/primes.ts";
import type { Univariate } from "../../math/univariate.ts";
import { concat } from "../../platform/bytes.ts";
import { LimitError } from "../../platform/errors.ts";
import { computePieces, computeShare, type Job, type PieceOptions, type Shard } from "../../platform/pieces.ts";
import { report } from "../../platform/run.ts";
import { WORTH_WORKERS } from "../../platform/thresholds.ts";
import { derivativeTables } from "./derivative-tables.ts";
import { kernelModulo, MOST_POINTS, rootsFor, type Shape, surveyKernel } from "./kernel-modular.ts";
import { findKernelPlain } from "./kernel-plain.ts";
import { type PeriodicSystem, periodicSystem } from "./periodic-system.ts";

interface Problem {
  readonly system: PeriodicSystem;
  readonly shape: Shape;
}

/** A piece is the image modulo one prime, as little-endian words. It is empty if the prime is unlucky. */
export function prepareImages({ system, shape }: Problem): (prime: number) => Uint8Array {
  const field = new Field();
  const tableIn = derivativeTables(system, shape.order);
  return (prime) => {
    const image = kernelModulo(field, system, shape, tableIn(field.reset(prime)));
    return new Uint8Array(image?.buffer ?? new ArrayBuffer(0));
  };
}

/** The integers in a graph model's ODE have up to about this many bits for each degree. */
const BITS_PER_DEGREE = 1.25;
const BITS_PER_PRIME = 29.5;

function isTiny(system: System): boolean {
  return system.start.length <= 2;
}

function primesFor({ system, shape }: Problem): Generator<number> {
  return transformPrimes(Math.max(2 ** 12, rootsFor(system, shape)));
}

function likelyPrimes({ degree }: Shape): number {
  return Math.ceil((BITS_PER_DEGREE * degree) / BITS_PER_PRIME) + 2;
}

function imageJob(problem: Problem): Job<Problem, number> {
  const { shape } = problem;
  return {
    module: import.meta.url,
    prepare: prepareImages,
    shared: problem,
    parallel: shape.order ** 3 * shape.points * likelyPrimes(shape) > WORTH_WORKERS.kernelProducts,
    shortPieces: true,
    checkpoint: (prime) => `prime-${prime}`,
  };
}

/** The shape by one large prime after another. A second is needed only if the first was unlucky. */
function* surveys(plain: System): Generator<Problem> {
  const system = periodicSystem(plain);
  const field = new Field();
  let left = 6;
  for (const prime of transformPrimes(MOST_POINTS)) {
    if (left-- === 0) return;
    const shape = surveyKernel(field.reset(prime), system);
    if (shape) yield { system, shape };
  }
}

/** Undefined if prime after prime disagrees with the shape. */
async function liftKernel(problem: Problem, options: PieceOptions): Promise<UnivariateText[] | undefined> {
  const { order, degree } = problem.shape;
  const lift = new Lift();
  let [done, unlucky] = [0, 0];
  const primes = primesFor(problem);
  for await (const { input: prime, chunks } of computePieces(imageJob(problem), primes, options)) {
    const residues = new Uint32Array(concat(chunks).buffer);
    unlucky = residues.length === 0 ? unlucky + 1 : 0;
    if (unlucky === 8) return undefined;
    if (unlucky > 0) continue;
    await report(options, { phase: "finding the ODE, prime by prime", done: ++done });
    const vector = lift.addDecimal({ prime, residues });
    if (vector === undefined) continue;
    return Array.from({ length: order + 1 }, (_, i) => {
      const q = Array.from({ length: degree + 1 }, (_, j) => vector[j * (order + 1) + i]);
      return q.slice(0, q.findLastIndex((c) => c !== "0") + 1);
    });
  }
  throw new LimitError("the ODE's integers are too long: all primes of the needed form were used");
}

export async function findKernelModular(system: System, options: PieceOptions = {}): Promise<UnivariateText[]> {
  await report(options, { phase: "finding the ODE's order and degree" });
  for (const problem of surveys(system)) {
    const ode = await liftKernel(problem, options);
    if (ode) return ode;
  }
  throw new LimitError("no two primes agree on the ODE's order and degree");
}

/** The q_i with Σ q_i·S⁽ⁱ⁾ = 0, of least order for this system: no common factor, and q_r leads with a positive integer. */
export async function findKernel(system: System, options: PieceOptions = {}): Promise<Univariate[]> {
  return (await findKernelText(system, options)).map((q) => q.map(BigInt));
}

/** `findKernel` in decimal, which is how the modular method delivers it. */
export async function findKernelText(system: System, options: PieceOptions = {}): Promise<UnivariateText[]> {
  return isTiny(system) ? findKernelPlain(system).map((q) => q.map(String)) : findKernelModular(system, options);
}

/** Stores one share of the primes that `findKernel` is likely to need. It computes any that are still missing. */
export async function computeKernelShare(system: System, shard: Shard, options: PieceOptions): Promise<number> {
  const [problem] = isTiny(system) ? [] : surveys(system);
  if (problem === undefined) return 0;
  const primes = primesFor(problem);
  const likely = Array.from({ length: likelyPrimes(problem.shape) }, () => primes.next().value as number).filter(
    Boolean,
  );
  return computeShare(imageJob(problem), likely, shard, "finding the ODE, prime by prime", options);
}
