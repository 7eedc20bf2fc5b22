import { Tinypool } from "tinypool";
import { exitStatusOf, wordingOf } from "../errors.ts";
import type { Compute, Computed } from "../job.ts";

export interface Setup {
  readonly module: string;
  readonly name: string;
  readonly shared: unknown;
}

/** An error loses its class between threads, so one that is meant for the user travels as data. */
export type Outcome = { readonly bytes: Computed } | { readonly message: string; readonly exitStatus: 1 | 2 | 3 };

const setup: Setup = Tinypool.workerData;
const prepare = (await import(setup.module))[setup.name];
let compute: Compute<unknown> | undefined;

/** Chunks are moved to the calling thread, since a copy of a large row would double its memory. */
function outcomeOf(bytes: Computed): Outcome {
  if (bytes instanceof Uint8Array) return { bytes };
  const moved = { [Tinypool.transferableSymbol]: bytes.map(({ buffer }) => buffer), [Tinypool.valueSymbol]: { bytes } };
  return Tinypool.move(moved as never) as never;
}

export default async function computePiece(input: unknown): Promise<Outcome> {
  try {
    compute ??= prepare(setup.shared) as Compute<unknown>;
    return outcomeOf(await compute(input));
  } catch (error) {
    const exitStatus = exitStatusOf(error);
    if (exitStatus === undefined) throw error;
    return { message: wordingOf(error), exitStatus };
  }
}
