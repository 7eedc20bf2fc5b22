/** From a model to its certificate. Nothing here is trusted. */
import { type Model, type ModelCertificate, type Row, type Step, versionFor } from "../../../verifier/index.ts";
import { factorial, type Ratio, ratio } from "../../math/integer.ts";
import { Meter, OutOfOperations } from "../../math/meter.ts";
import { divide } from "../../math/univariate.ts";
import { hasKnownStair, pairOf } from "../../model/families.ts";
import { scalarProductCounts } from "../../model/scalar-product.ts";
import { decode, gather } from "../../platform/bytes.ts";
import { InputError, LimitError } from "../../platform/errors.ts";
import { openWorkFolder } from "../../platform/host.ts";
import type { Checkpoints } from "../../platform/job.ts";
import { computePieces, computeShare, type PieceOptions, type Shard } from "../../platform/pieces.ts";
import { report } from "../../platform/run.ts";
import { either } from "../../platform/wording.ts";
import { initialPart } from "../equation/initial.ts";
import { computeKernelShare, findKernelText } from "../equation/kernel.ts";
import { findRowSteps } from "../equation/row-steps.ts";
import { systemOf } from "../equation/system.ts";
import { limitOn, pastLimit, type SearchOptions } from "../reduction/limits.ts";
import { checkSize, choosePart, LARGEST_ODE, type Part } from "./plan.ts";
import { reachable } from "./reachable.ts";
import { type OrderName, type Problem, type RowWork, rowWork } from "./rows.ts";
import { CLOSING, fieldParts, inChunks, OPENING, SEPARATOR } from "./serialize.ts";
import {
  reducerText,
  rowParts,
  rowsOf,
  type SparseRow,
  type StoredRow,
  sparseRow,
  systemRows,
  univariateText,
} from "./text.ts";

export interface SolveOptions extends SearchOptions {
  readonly part?: Part;
  /** Without it, linear algebra takes over where no weighted order is found soon. */
  readonly order?: OrderName;
  /** Replaces the limit on k. */
  readonly maxK?: number;
  /** Adds witnesses of the least order. */
  readonly minimal?: boolean;
  /** A folder for checkpoints. */
  readonly work?: string;
  /** Told what will be computed, before the long work starts. */
  readonly onPlan?: (plan: { readonly part: "ode" | "system"; readonly rows: number }) => void;
}

interface Started extends RowWork {
  readonly problem: Problem;
  readonly part: "ode" | "system";
  readonly pieces: PieceOptions;
}

/** A folder of release 1.0 keeps the problem that it was made for, so that its pieces serve. */
async function openProblem(model: Model, { order, work }: SolveOptions): Promise<[Problem, Checkpoints?]> {
  const problem: Problem = { model, order: order ?? "automatic", layout: 2 };
  if (work === undefined) return [problem];
  try {
    return [problem, await openWorkFolder(work, problem)];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const released: Problem = { model, order: order ?? "weighted" };
    return [released, await openWorkFolder(work, released).catch(() => Promise.reject(error))];
  }
}

async function start(model: Model, options: SolveOptions): Promise<Started> {
  checkSize(model, options);
  const [problem, folder] = await openProblem(model, options);
  await report(options, { phase: "finding the reducers" });
  const work = rowWork(problem, options);
  const rows = work.reduction.monomials.length;
  const part = choosePart(options.part, rows);
  options.onPlan?.({ part, rows });
  return { ...work, problem, part, pieces: { ...options, folder } };
}

async function* reducedRows({ reduction: { monomials, batches }, job, pieces }: Started): AsyncGenerator<StoredRow> {
  let done = 0;
  await report(pieces, { phase: "reducing", done, total: monomials.length });
  for await (const { input, chunks } of computePieces(job, batches.keys(), pieces)) {
    yield* rowsOf(chunks);
    done += batches[input].length;
    await report(pieces, { phase: "reducing", done, total: monomials.length });
  }
}

function neededRows(started: Started): AsyncIterable<StoredRow> {
  return started.problem.layout === 2 ? reachable(reducedRows(started)) : reducedRows(started);
}

function coefficientOf(model: Model, n: number): Ratio {
  const { numerator, denominator } = scalarProductCounts(pairOf(model), n)[n];
  return ratio(numerator, denominator * factorial(n));
}

async function odePart(
  model: Model,
  rows: readonly Row[],
  pieces: PieceOptions,
): Promise<Pick<ModelCertificate, "common" | "ode" | "initial">> {
  const system = systemOf(rows);
  const ode = await findKernelText(system, pieces);
  // The indicial polynomial depends only on the lowest term of each coefficient.
  const lowest = ode.map((q) => q.slice(0, q.findIndex((c) => c !== "0") + 1).map(BigInt));
  const factors = rows.map((row) => univariateText(divide(system.denominator, row.denominator)));
  return {
    common: { denominator: univariateText(system.denominator), factors },
    ode,
    initial: initialPart(lowest, (n) => coefficientOf(model, n)),
  };
}

/** The row steps, or why there are none. Those of a model with a known stair stay small, and need no limit. */
function stepsOf(model: Model, rows: readonly Row[], options: SolveOptions): Step[] | LimitError {
  const limit = hasKnownStair(model) ? Infinity : limitOn("stepOperations", options);
  const insist = either("run certify --ode", 'certify with part: "ode"');
  const instead = rows.length > LARGEST_ODE ? `its ${rows.length} rows are too many for an ODE` : insist;
  const problem = "this system and S(0) = 1 were not shown to fix the series";
  try {
    const steps = findRowSteps(rows, options, new Meter(limit));
    return steps ?? new LimitError(`${problem}, as det L_0 is not c·n; ${instead}`);
  } catch (error) {
    if (!(error instanceof OutOfOperations)) throw error;
    return pastLimit(`${problem} within the limit of ${limit / 1e9} billion operations; ${instead}`, options);
  }
}

/** The row steps or the ODE. */
async function proofPart(
  model: Model,
  rows: readonly Row[],
  options: SolveOptions & PieceOptions,
): Promise<Pick<ModelCertificate, "steps" | "common" | "ode" | "initial">> {
  if (choosePart(options.part, rows.length) === "ode") return odePart(model, rows, options);
  const steps = stepsOf(model, rows, options);
  if (Array.isArray(steps)) return { steps };
  if (options.part === "system" || rows.length > LARGEST_ODE) throw steps;
  return odePart(model, rows, options);
}

/** The bytes of the certificate, a row at a time. Only the system stays in memory. */
export async function* draftCertificate(model: Model, options: SolveOptions = {}): AsyncGenerator<Uint8Array> {
  const started = await start(model, options);
  const { order } = started.reduction;
  const reducers = started.reduction.reducers?.().map((reducer) => reducerText(order, reducer));
  const outline = { kind: "model", model, order: reducers && order, reducers } as const;
  const header = { format: "kregular-certificate", version: options.minimal ? 2 : versionFor(outline), ...outline };
  yield* inChunks([OPENING], fieldParts(header), [SEPARATOR, '"rows": [\n']);
  const system: SparseRow[] = [];
  for await (const row of neededRows(started)) {
    yield* inChunks(system.length === 0 ? [] : [SEPARATOR], rowParts(row, reducers?.length ?? order.weights.length));
    system.push(sparseRow(row.head));
  }
  const rows = systemRows(system);
  const proof = await proofPart(model, rows, started.pieces);
  const minimal = options.minimal
    ? await (await import("../minimal/draft.ts")).draftLeastOrder(model, rows, proof, options)
    : undefined;
  yield* inChunks(["\n]", SEPARATOR], fieldParts({ ...proof, minimal }), [CLOSING]);
}

/** The certificate as one object, for those that are small enough. */
export async function solveModel(model: Model, options: SolveOptions = {}): Promise<ModelCertificate> {
  return JSON.parse(decode(await gather(draftCertificate(model, options))));
}

/** Computes one share of the rows, or for an ODE of the primes, into the work folder. Returns the number of pieces. */
export async function solveShare(model: Model, shard: Shard, options: SolveOptions): Promise<number> {
  const started = await start(model, options);
  const { reduction, job, part, pieces } = started;
  if (part === "system") return computeShare(job, [...reduction.batches.keys()], shard, "reducing", pieces);
  const system: SparseRow[] = [];
  for await (const { head } of neededRows(started)) system.push(sparseRow(head));
  return computeKernelShare(systemOf(systemRows(system)), shard, pieces);
}
