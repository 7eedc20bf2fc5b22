/** The checks that need nothing of one another: rules Q6 and Q7 for each row, and rule K3 or C2 modulo each prime. */
import { readQuotients } from "../read/document.ts";
import type { Reduction } from "../read/format.ts";
import type { Source } from "../read/source.ts";
import { checkKernelAt, type Kernel } from "./kernel.ts";
import type { Reducers } from "./reducers.ts";
import { checkQuotients } from "./rows.ts";

/** One check for each of the parts. A batch is plain data, so any thread can take any part. */
export type Batch =
  | {
      readonly phase: "quotients";
      readonly given: Reducers;
      readonly parts: readonly { readonly row: Reduction; readonly path: string }[];
    }
  | { readonly phase: "kernel"; readonly given: Kernel; readonly parts: readonly number[] };

/** Makes every check of the batch a condition of the claim. They may be run later. */
export type Demand = (batch: Batch) => void;

export function checkPart(batch: Batch, part: number, source: Source): void {
  if (batch.phase === "kernel") {
    checkKernelAt(batch.given, batch.parts[part]);
  } else {
    const { row, path } = batch.parts[part];
    checkQuotients(row, readQuotients(source, row.quotients), batch.given, path);
  }
}
