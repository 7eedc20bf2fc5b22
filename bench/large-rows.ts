/**
 * Single rows of the system for k = 12, each computed and verified by the commands, as one share of a cluster's job is.
 * Usage: large-rows.ts FOLDER ROW…    The folder keeps the pieces, and a row that is there is not computed again.
 */
import { mkdirSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { openWorkFolder, writeAtomically } from "../dist/src/platform/host.js";
import { rowWork } from "../dist/src/solver/certificate/rows.js";
import { CLOSING, fieldParts, inChunks, OPENING, SEPARATOR } from "../dist/src/solver/certificate/serialize.js";
import { reducerText, rowParts, rowsOf } from "../dist/src/solver/certificate/text.js";
import { type Measurement, measure } from "./measure.ts";
import { secondsText } from "./plot.ts";

const PROBLEM = { model: { edges: "se", loops: "ll", K: [12] }, order: "automatic", layout: 2 } as const;

const [name, ...numbers] = process.argv.slice(2);
if (numbers.length === 0) {
  console.error("usage: large-rows.ts FOLDER ROW…, as in: large-rows.ts k12 117 235");
  process.exit(2);
}
const folder = resolve(name);
mkdirSync(folder, { recursive: true });
const { reduction } = rowWork(PROBLEM);
const { order, monomials } = reduction;
const reducers = reduction.reducers?.().map((reducer) => reducerText(order, reducer)) ?? [];

/** A file in which only this row is real. The others are blanks, so only its own share passes. */
async function writeWithRow(path: string, b: number): Promise<void> {
  const [row] = rowsOf((await openWorkFolder(join(folder, "pieces"), PROBLEM)).read(`row-${b}`) ?? []);
  const rows = monomials.flatMap((monomial, c) => {
    const blank = { head: { monomial, denominator: ["1"], remainder: [], scale: ["1"] }, quotients: [] };
    return [c === 0 ? '"rows": [' : SEPARATOR, ...rowParts(c === b ? row : blank, reducers.length)];
  });
  const head = { format: "kregular-certificate", version: 1, kind: "model", model: PROBLEM.model, order, reducers };
  await writeAtomically(
    path,
    inChunks([OPENING], fieldParts({ ...head, steps: [] }), [SEPARATOR, ...rows, "]", CLOSING]),
  );
}

const figures = ({ seconds, megabytes }: Measurement): string => `${secondsText(seconds)} | ${megabytes.toFixed(0)} MB`;

process.env.NODE_OPTIONS = "--max-old-space-size=12000 --max-semi-space-size=256";
console.log("| row | size | solving | its memory | verifying | its memory |\n|---|---|---|---|---|---|");
for (const b of numbers.map(Number)) {
  const share = `--threads 1 --shard ${b + 1}/${monomials.length}`;
  const solving = measure(`certify --K 12 --max-k 12 --work pieces ${share}`, folder);
  await writeWithRow(join(folder, "row.json"), b);
  const verifying = measure(`verify row.json --no-limits --work receipts ${share}`, folder);
  rmSync(join(folder, "row.json"));
  const { size } = statSync(join(folder, "pieces", `row-${b}.piece`));
  console.log(`| ${b} | ${(size / 1e6).toFixed(0)} MB | ${figures(solving)} | ${figures(verifying)} |`);
}
