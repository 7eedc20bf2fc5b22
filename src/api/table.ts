/** The sizes of the equations of many models, each read off a verified certificate. */
import type { GraphModel } from "../../verifier/index.ts";
import { TABLE_MAX_K, tableModels } from "../model/table-models.ts";
import { concat } from "../platform/bytes.ts";
import { LimitError } from "../platform/errors.ts";
import { makeFolder, writeAtomically } from "../platform/host.ts";
import { computePieces, type Job } from "../platform/pieces.ts";
import { type RunOptions, report } from "../platform/run.ts";
import { WORTH_WORKERS } from "../platform/thresholds.ts";
import type { TableRow } from "../write/table.ts";
import { call, FUNCTION, type Kinds, RUN, SWITCH, TEXT, wholeFrom } from "./call.ts";
import { outcomeOf, prepareTableRows, ROWS_MODULE, type RowOptions } from "./table-row.ts";

export type { EquationSize, TableRow } from "../write/table.ts";

export interface TableOptions extends RunOptions {
  /** The largest degree, from 2 to 7. */
  readonly maxK?: number;
  /** Adds the short recurrences up to k = 6, and proves the orders least. */
  readonly minimal?: boolean;
  /** A folder that keeps the certificates. Those found there are verified again, and not solved again. */
  readonly work?: string;
  /** Told of each file in that folder that was of no use and has been replaced. */
  readonly onReplace?: (path: string, reason: string) => void;
}

async function tableRows(options: TableOptions): Promise<TableRow[]> {
  const { maxK = TABLE_MAX_K, minimal, work } = options;
  if (maxK > TABLE_MAX_K) throw new LimitError(`the table ends at k = ${TABLE_MAX_K}; run certify for a larger model`);
  if (work !== undefined) makeFolder(work);
  const models = tableModels(maxK);
  const job: Job<RowOptions, GraphModel> = {
    module: ROWS_MODULE,
    prepare: prepareTableRows,
    shared: { work, minimal },
    parallel: maxK > WORTH_WORKERS.tableDegree,
  };
  const rows: TableRow[] = [];
  for await (const piece of computePieces(job, models, options)) {
    const { row, files } = outcomeOf(concat(piece.chunks));
    for (const { path, bytes, damage } of files) {
      await writeAtomically(path, bytes);
      if (damage !== undefined) options.onReplace?.(path, damage);
    }
    await report(options, { phase: "certifying the models", done: rows.push(row), total: models.length });
  }
  return rows;
}

const OPTIONS: Kinds<TableOptions> = { ...RUN, maxK: wholeFrom(2), minimal: SWITCH, work: TEXT, onReplace: FUNCTION };

/** The rows of Chyzak and Mishna's table. */
export function table(options: TableOptions = {}): Promise<TableRow[]> {
  return call("table", options, OPTIONS, tableRows);
}
