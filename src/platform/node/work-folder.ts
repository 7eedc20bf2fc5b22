/**
 * A folder of checkpoints. `work.json` says what they are for. Each `NAME.piece` is a SHA-256 in hex, a line feed and
 * the piece's bytes. The hash covers the purpose, the name and the bytes, so a damaged or misplaced piece is not used.
 */
import { createHash } from "node:crypto";
import { closeSync, fstatSync, mkdirSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import type { Chunks } from "../bytes.ts";
import { InputError } from "../errors.ts";
import type { Checkpoints } from "../job.ts";
import { createOnce, fileError, writeAtomically } from "./write.ts";

const FORMAT = "kregular-work";
const VERSION = 1;
const MANIFEST = "work.json";
const HASH_LENGTH = 64;
const CHUNK = 2 ** 24;

function readManifest(path: string): { format?: unknown; version?: unknown; purpose?: unknown } | undefined {
  try {
    return JSON.parse(readFileSync(join(path, MANIFEST), "utf8").replace(/^\uFEFF/, "")) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The hash that a file starts with, and the chunks that follow it. */
function readPiece(path: string): { hash: string; chunks: Chunks } {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    const readAt = (start: number, most: number): Buffer => {
      const bytes = Buffer.alloc(Math.min(most, size - start));
      // A short read leaves zeros, and so a wrong hash.
      readSync(file, bytes, 0, bytes.length, start);
      return bytes;
    };
    const chunks: Uint8Array[] = [];
    for (let start = HASH_LENGTH + 1; start < size; start += CHUNK) chunks.push(readAt(start, CHUNK));
    return { hash: readAt(0, HASH_LENGTH).toString("latin1"), chunks };
  } finally {
    closeSync(file);
  }
}

export class WorkFolder implements Checkpoints {
  readonly #path: string;
  readonly #purpose: string;

  private constructor(path: string, purpose: object) {
    this.#path = path;
    this.#purpose = JSON.stringify(purpose);
  }

  /** Creates the folder, or checks that it was made for the same purpose. */
  static async open(path: string, purpose: object): Promise<WorkFolder> {
    const folder = new WorkFolder(path, purpose);
    let names: string[];
    try {
      mkdirSync(path, { recursive: true });
      names = readdirSync(path);
    } catch (error) {
      throw fileError("use the work folder", path, error);
    }
    const manifest = readManifest(path);
    if (manifest?.format === FORMAT) {
      if (manifest.version !== VERSION) {
        throw new InputError(`the work folder ${path} has format version ${manifest.version}; this release reads 1`);
      }
      if (JSON.stringify(manifest.purpose) === folder.#purpose) return folder;
      throw new InputError(
        `the work folder ${path} was made for another model or order, ${JSON.stringify(manifest.purpose)}; give this one its own folder`,
      );
    }
    // Without a readable manifest, a folder is ours if it has neither that name nor pieces, or if a piece proves it.
    const pieces = names.filter((name) => name.endsWith(".piece")).map((name) => name.slice(0, -".piece".length));
    const untouched = pieces.length === 0 && !names.includes(MANIFEST);
    if (!untouched && !pieces.some((name) => folder.read(name))) {
      throw new InputError(`the work folder ${path} has no valid ${MANIFEST} and no piece of this model; use another`);
    }
    const text = `${JSON.stringify({ format: FORMAT, version: VERSION, purpose })}\n`;
    if (names.includes(MANIFEST)) await writeAtomically(join(path, MANIFEST), text);
    else await createOnce(join(path, MANIFEST), text);
    // Another share may have claimed the new folder at the same moment, perhaps for another model.
    return WorkFolder.open(path, purpose);
  }

  read(name: string): Chunks | undefined {
    try {
      const { hash, chunks } = readPiece(join(this.#path, `${name}.piece`));
      return hash === this.#hash(name, chunks) ? chunks : undefined;
    } catch {
      return undefined;
    }
  }

  write(name: string, chunks: Chunks): Promise<void> {
    const hash = Buffer.from(`${this.#hash(name, chunks)}\n`);
    return writeAtomically(join(this.#path, `${name}.piece`), [hash, ...chunks]);
  }

  #hash(name: string, chunks: Chunks): string {
    const hash = createHash("sha256").update(`${this.#purpose}\n${name}\n`);
    for (const chunk of chunks) hash.update(chunk);
    return hash.digest("hex");
  }
}

export function openWorkFolder(path: string, purpose: object): Promise<Checkpoints> {
  return WorkFolder.open(path, purpose);
}
