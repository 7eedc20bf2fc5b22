import { Tinypool } from "tinypool";
import { errorWithStatus } from "../errors.ts";
import type { Computed, Job, Pool } from "../job.ts";
import type { Outcome, Setup } from "./worker.ts";

const WORKER = new URL(
  import.meta.url.endsWith(".ts") ? "../../../scripts/source-worker.mjs" : "worker.js",
  import.meta.url,
);

export function startPool<Shared, Input>(job: Job<Shared, Input>, threads: number, signal?: AbortSignal): Pool<Input> {
  const workerData: Setup = { module: job.module, name: job.prepare.name, shared: job.shared };
  const pool = new Tinypool({
    filename: WORKER.href,
    minThreads: threads,
    maxThreads: threads,
    // A second piece waits in each worker, so that none idles while this thread is busy.
    concurrentTasksPerWorker: 2,
    workerData,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 128, maxOldGenerationSizeMb: 8192, codeRangeSizeMb: 64 },
  });
  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    signal?.removeEventListener("abort", stop);
    stopped ??= pool.destroy();
    return stopped;
  };
  signal?.addEventListener("abort", stop);
  const compute = async (input: Input): Promise<Computed> => {
    if (stopped) throw signal?.reason ?? new Error("the workers have stopped");
    const outcome: Outcome = await pool.run(input).catch((error) => {
      throw signal?.aborted ? signal.reason : error;
    });
    if ("bytes" in outcome) return outcome.bytes;
    throw errorWithStatus(outcome.message, outcome.exitStatus);
  };
  return { compute, stop };
}
