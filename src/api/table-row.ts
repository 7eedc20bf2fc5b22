/** One model of the table, as a piece of work. Every figure is read off what the verifier has accepted. */
import type { GraphModel, LeastOrder, Proved, ProvedOde, ProvedSeries } from "../../verifier/index.ts";
import { minimizeRecurrence } from "../audit/minimize.ts";
import { lastLag } from "../math/lags.ts";
import { areCoprime } from "../math/modular/euclid.ts";
import { degree, type Univariate } from "../math/univariate.ts";
import { OVER_FACTORIAL, sameReading } from "../model/reading.ts";
import { concat, decode, encode } from "../platform/bytes.ts";
import { exitStatusOf } from "../platform/errors.ts";
import { exists, gzip, pathIn } from "../platform/host.ts";
import type { Compute } from "../platform/pieces.ts";
import { type Opened, readAndVerify } from "../platform/verification.ts";
import { type Certified, certifyModel } from "../solver/certificate/certify.ts";
import { graphRows } from "../solver/certificate/plan.ts";
import { withLeastOrder } from "../solver/minimal/least-order.ts";
import type { EquationSize, TableRow } from "../write/table.ts";

/** Past this largest degree, a short recurrence has too many integers to be lifted. */
export const SHORT_MAX_K = 6;

export interface RowOptions {
  readonly work?: string;
  readonly minimal?: boolean;
}

/** A compressed certificate for the work folder, and what was wrong with the file that it replaces. */
interface NewFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly damage?: string;
}

export interface Outcome {
  readonly row: TableRow;
  readonly files: readonly NewFile[];
}

/** A piece is a line of JSON, with a length in the place of each file's bytes, and then those bytes. */
function pieceOf({ row, files }: Outcome): Uint8Array {
  const head = JSON.stringify({ row, files: files.map((file) => ({ ...file, bytes: file.bytes.length })) });
  return concat([encode(`${head}\n`), ...files.map(({ bytes }) => bytes)]);
}

export function outcomeOf(piece: Uint8Array): Outcome {
  let end = piece.indexOf("\n".charCodeAt(0)) + 1;
  const head: { row: TableRow; files: (NewFile & { bytes: number })[] } = JSON.parse(decode(piece.subarray(0, end)));
  const next = (length: number): Uint8Array => {
    end += length;
    return piece.subarray(end - length, end);
  };
  return { row: head.row, files: head.files.map((file) => ({ ...file, bytes: next(file.bytes) })) };
}

function sizeOf(coefficients: readonly Univariate[]): EquationSize {
  return { order: coefficients.length - 1, degree: Math.max(...coefficients.map(degree)) };
}

function leastOf(least: Pick<LeastOrder, "proved" | "orders"> | undefined): Partial<EquationSize> {
  return least?.proved ? { minimal: true } : { minimal: false, possibleOrders: least?.orders };
}

/** A left multiple of an equation passes the verifier too, but it has a higher order or a common factor. */
function faultOfOde(proved: Proved, model: GraphModel): string | undefined {
  if (proved.kind !== "series" || proved.ode === undefined) return "it has no ODE";
  const { coefficients } = proved.ode;
  const isOwn = coefficients.length - 1 <= (graphRows(model) as number) && areCoprime(coefficients);
  return isOwn ? undefined : "its ODE is a left multiple of the model's";
}

function faultOfShort(proved: Proved): string | undefined {
  if (proved.kind !== "audit" || proved.checked.kind !== "recurrence") return "it has no recurrence";
  if (!sameReading(proved.checked.term, OVER_FACTORIAL)) return "its recurrence is not one for r_n/n!";
  if (!proved.minimal?.proved) return "its recurrence is not proved to have the least order";
  return areCoprime(proved.checked.coefficients) ? undefined : "its recurrence has a common factor";
}

/** The files of one model in the work folder, if there is one. */
class Shelf {
  readonly files: NewFile[] = [];
  readonly #damage = new Map<string, string>();
  readonly #model: GraphModel;
  readonly #work: string | undefined;

  constructor(model: GraphModel, work: string | undefined) {
    this.#model = model;
    this.#work = work;
  }

  #path(suffix: string): string | undefined {
    const { edges, loops, K } = this.#model;
    return this.#work === undefined
      ? undefined
      : pathIn(this.#work, `${edges}-${loops}-${K.join("-")}${suffix}.json.gz`);
  }

  /** The kept certificate, verified, unless it is missing or of no use. */
  async take(
    suffix: string,
    faultOf: (proved: Proved, model: GraphModel) => string | undefined,
  ): Promise<Opened | undefined> {
    const path = this.#path(suffix);
    if (path === undefined || !exists(path)) return undefined;
    try {
      const opened = await readAndVerify(path, { model: this.#model, threads: 1 });
      const fault = faultOf(opened.proved, this.#model);
      if (fault === undefined) return opened;
      this.#damage.set(path, fault);
    } catch (error) {
      if (exitStatusOf(error) === undefined) throw error;
      this.#damage.set(path, (error as Error).message);
    }
    return undefined;
  }

  put(suffix: string, bytes: Uint8Array): void {
    const path = this.#path(suffix);
    if (path !== undefined) this.files.push({ path, bytes: gzip(bytes), damage: this.#damage.get(path) });
  }
}

async function odeOf(model: GraphModel, shelf: Shelf, minimal: boolean): Promise<Certified> {
  const kept = await shelf.take("", faultOfOde);
  if (kept) return { series: kept.proved as ProvedSeries, bytes: kept.bytes };
  const certified = await certifyModel(model, { part: "ode", minimal, threads: 1 });
  shelf.put("", certified.bytes);
  return certified;
}

async function shortOf(source: Certified, shelf: Shelf): Promise<EquationSize> {
  const kept = (await shelf.take("-short", faultOfShort))?.proved;
  if (kept?.kind === "audit" && kept.checked.kind === "recurrence") {
    return { ...sizeOf(kept.checked.coefficients), ...leastOf(kept.minimal) };
  }
  const { coefficients, certificate, minimal, possibleOrders } = await minimizeRecurrence(source, { threads: 1 });
  shelf.put("-short", certificate);
  return { ...sizeOf(coefficients), ...leastOf({ proved: minimal, orders: possibleOrders }) };
}

export function prepareTableRows({ work, minimal = false }: RowOptions): Compute<GraphModel> {
  return async (model) => {
    const shelf = new Shelf(model, work);
    const source = await odeOf(model, shelf, minimal);
    const { coefficients } = source.series.ode as ProvedOde;
    const least = minimal ? leastOf((await withLeastOrder(source.series, { threads: 1 })).minimal) : {};
    const short = minimal && Math.max(...model.K) <= SHORT_MAX_K ? await shortOf(source, shelf) : undefined;
    const row = {
      model,
      ode: { ...sizeOf(coefficients), ...least },
      recurrence: { order: lastLag(coefficients), degree: coefficients.length - 1 },
      short,
    };
    return pieceOf({ row, files: shelf.files });
  };
}

export const ROWS_MODULE = import.meta.url;
