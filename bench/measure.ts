/** Whole processes, timed by GNU time. */
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { releasedCommand } from "./release.ts";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const PROGRAMS: Record<string, readonly string[]> = {
  certify: [process.execPath, join(ROOT, "dist/src/cli/bin/certify.js")],
  node: [process.execPath],
  verify: [process.execPath, join(ROOT, "dist/verifier/node/bin.js")],
  kregular: [process.execPath, join(ROOT, "dist/src/cli/bin/kregular.js")],
  baseline: [join(ROOT, "bench/baseline/run")],
};

/** Node reads extra TLS certificates at every start, which would be timed with each job. */
const environment = (): NodeJS.ProcessEnv => ({ ...process.env, NODE_EXTRA_CA_CERTS: undefined });

/** No job may run longer than this. */
const CAP_SECONDS = 3600;

export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: Buffer;
  /** The bytes of the file named by --out. */
  readonly written?: number;
}

export function measure(line: string, folder: string): Measurement {
  const [program, ...args] = line.split(" ");
  const memory = join(folder, "memory");
  const path = program === "release" ? [process.execPath, releasedCommand(ROOT)] : PROGRAMS[program];
  const command = ["-f", "%M", "-o", memory, "timeout", `${CAP_SECONDS}`, ...path, ...args];
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync("time", command, {
    cwd: folder,
    env: environment(),
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw new Error(`the benchmark needs GNU time: ${error.message}`);
  if (status !== 0) throw new Error(`${line} ended with status ${status}:\n${stderr}`);
  const written = args.includes("--out") ? statSync(join(folder, args[args.indexOf("--out") + 1])).size : undefined;
  return { seconds, megabytes: Number(readFileSync(memory, "utf8")) / 1024, output: stdout, written };
}

/** The median time and the greatest memory of each command. They take turns, so that all meet the same conditions. */
export function measureInTurns(lines: readonly string[], runs: number, folder: string): Measurement[] {
  const rounds = Array.from({ length: runs }, () => lines.map((line) => measure(line, folder)));
  return lines.map((_, i) => {
    const sorted = rounds.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds);
    return { ...sorted[runs >> 1], megabytes: Math.max(...sorted.map((run) => run.megabytes)) };
  });
}
