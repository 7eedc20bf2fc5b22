/** The kinds of work that the host does for the portable code. */
import type { Limits, Model, OnProgress, Proved, Usage } from "../../verifier/index.ts";
import type { Chunks } from "./bytes.ts";

/** Chunks must each have a buffer of their own, which a worker gives away. One array is copied instead. */
export type Computed = Uint8Array | Chunks;

export type Compute<Input> = (input: Input) => Computed | Promise<Computed>;

export interface Job<Shared, Input> {
  /** The URL of a module that exports `prepare` under that function's own name. */
  readonly module: string;
  /** Runs once in each thread, on a copy of `shared`. */
  readonly prepare: (shared: Shared) => Compute<Input>;
  readonly shared: Shared;
  /** What `prepare` would give, where this thread has it already. */
  readonly prepared?: Compute<Input>;
  /** Whether the work outweighs starting workers. */
  readonly parallel: boolean;
  /** Whether the pieces are short and alike, so that the calling thread can take a worker's place. */
  readonly shortPieces?: boolean;
  /** The piece's name in a work folder. Without it, pieces are not kept. */
  readonly checkpoint?: (input: Input) => string;
}

export interface Pool<Input> {
  compute(input: Input): Promise<Computed>;
  stop(): Promise<void>;
}

/** Pieces that outlast a run. */
export interface Checkpoints {
  /** Undefined if the piece is missing or damaged. */
  read(name: string): Chunks | undefined;
  write(name: string, chunks: Chunks): Promise<void>;
}

export interface CheckOptions {
  readonly limits?: Partial<Limits>;
  /** The model that the certificate must be about. */
  readonly model?: Model;
  readonly threads: number;
  readonly signal?: AbortSignal;
  readonly onProgress: OnProgress;
}

export interface Checked {
  readonly proved: Proved;
  /** What the check took, to compare with the limits. */
  readonly usage: Usage;
}

/** The verifier, on a path or on bytes, either of which may be gzipped. */
export type Check = (source: string | Uint8Array, options: CheckOptions) => Promise<Checked>;
