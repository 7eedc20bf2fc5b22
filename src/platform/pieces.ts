/** Independent pieces of work: computed here or on workers, and kept in a work folder if there is one. */
import type { Chunks } from "./bytes.ts";
import { coreCount, pause, startPool } from "./host.ts";
import type { Checkpoints, Compute, Computed, Job, Pool } from "./job.ts";
import { type RunOptions, report } from "./run.ts";

export type { Compute, Job };

export interface PieceOptions extends RunOptions {
  readonly folder?: Checkpoints;
}

/** Share `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Piece<Input> {
  readonly input: Input;
  readonly chunks: Chunks;
}

export function threadCount({ threads = Infinity }: RunOptions): number {
  return Math.min(threads, coreCount());
}

/** With more threads than this, the calling thread has enough to do in feeding the workers. */
const FEW_THREADS = 4;
/** The pieces that wait at each worker, so that it does not idle while this thread is busy. */
const QUEUED = 2;
/** How far this thread may run ahead of a worker that is still starting. */
const LONGEST_LEAD = 32;

/** The pieces in the order of the inputs, which may be endless. Leaving the loop stops the workers. */
export async function* computePieces<Shared, Input>(
  job: Job<Shared, Input>,
  inputs: Iterable<Input>,
  options: PieceOptions,
): AsyncGenerator<Piece<Input>> {
  const threads = job.parallel ? threadCount(options) : 1;
  const joinsIn = job.shortPieces === true && threads > 1 && threads <= FEW_THREADS;
  const workers = threads === 1 || joinsIn ? threads - 1 : threads;
  let pool: Promise<Pool<Input>> | undefined;
  let prepared = job.prepared;
  let atWorkers = 0;
  const compute = async (input: Input): Promise<Computed> => {
    options.signal?.throwIfAborted();
    if (workers === 0 || (joinsIn && atWorkers >= QUEUED * workers)) {
      prepared ??= job.prepare(job.shared);
      return prepared(input);
    }
    pool ??= startPool(job, workers, options.signal);
    atWorkers++;
    return (await pool).compute(input).finally(() => atWorkers--);
  };
  const obtain = async (input: Input): Promise<Piece<Input>> => {
    const name = job.checkpoint?.(input);
    const kept = name === undefined ? undefined : options.folder?.read(name);
    const chunks = kept ?? [await compute(input)].flat();
    if (name !== undefined && kept === undefined) await options.folder?.write(name, chunks);
    return { input, chunks };
  };
  const pending: Promise<Piece<Input>>[] = [];
  const finished = new WeakSet<object>();
  const ahead = joinsIn ? LONGEST_LEAD : 3 * (threads - 1);
  try {
    for (const input of inputs) {
      const piece = obtain(input);
      // A failure is thrown when its turn comes, and is dropped if the loop is left before that.
      const finish = (): unknown => finished.add(piece);
      piece.then(finish, finish);
      pending.push(piece);
      if (joinsIn) await Promise.all([pool, pause()]);
      while (pending.length > ahead || (joinsIn && finished.has(pending[0]))) {
        yield await (pending.shift() as Promise<Piece<Input>>);
      }
    }
    while (pending.length > 0) yield await (pending.shift() as Promise<Piece<Input>>);
  } finally {
    await (await pool)?.stop();
    await Promise.allSettled(pending);
  }
}

/** Puts one share of the pieces into the work folder, and says how many it has. */
export async function computeShare<Shared, Input>(
  job: Job<Shared, Input>,
  inputs: readonly Input[],
  { index, count }: Shard,
  phase: string,
  options: PieceOptions,
): Promise<number> {
  const share = inputs.filter((_, i) => i % count === index - 1);
  let done = 0;
  for await (const _ of computePieces(job, share, options)) {
    await report(options, { phase, done: ++done, total: share.length });
  }
  return done;
}
