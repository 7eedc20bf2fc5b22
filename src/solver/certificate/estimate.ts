/** What a long job is likely to cost. The figures are rounded from the benchmark's runs on simple regular graphs. */
import type { Model } from "../../../verifier/index.ts";
import { degreeOf } from "../../model/families.ts";

interface Cost {
  /** On two cores, with verification. */
  readonly seconds: number;
  readonly memoryMegabytes: number;
  readonly diskMegabytes: number;
}

/** By the rows of the system. */
const ODES: Record<number, Cost> = {
  19: { seconds: 14, memoryMegabytes: 240, diskMegabytes: 16 },
  35: { seconds: 440, memoryMegabytes: 1100, diskMegabytes: 330 },
};

/** By k. For k = 12 the figures are extrapolated from a few rows, and the memory is for two of the largest at once. */
const SYSTEMS: Record<number, Cost & { readonly rows: number }> = {
  9: { rows: 70, seconds: 7, memoryMegabytes: 190, diskMegabytes: 6 },
  10: { rows: 66, seconds: 50, memoryMegabytes: 630, diskMegabytes: 150 },
  11: { rows: 252, seconds: 300, memoryMegabytes: 1000, diskMegabytes: 870 },
  12: { rows: 236, seconds: 25_000, memoryMegabytes: 16_000, diskMegabytes: 82_000 },
};
const LAST_K = 12;

/** The growth from k to k + 2, as from 9 to 11: of the whole certificate, and of its largest row, which sets the memory. */
const [GROWTH, ROW_GROWTH] = [150, 80];

/** With more than one degree or with half loops, the coefficients lose the zeros that parity gave them. */
function systemCost(k: number, rows: number, dense: boolean): Cost | undefined {
  const known = k <= LAST_K ? k : LAST_K - (k % 2);
  const cost = SYSTEMS[known];
  if (cost === undefined) return undefined;
  const [steps, density] = [(k - known) / 2, dense ? 2 : 1];
  const factor = (steps === 0 ? rows / cost.rows : GROWTH ** steps) * density;
  return {
    seconds: cost.seconds * factor,
    memoryMegabytes: cost.memoryMegabytes * ROW_GROWTH ** steps * density,
    diskMegabytes: cost.diskMegabytes * factor,
  };
}

function rounded(amount: number, units: readonly (readonly [string, number])[]): string {
  const [unit, size] = units.findLast(([, size]) => amount >= (size < 1000 ? 2 : 1) * size) ?? units[0];
  return `${Number((amount / size).toPrecision(1))} ${unit}`;
}

const TIME = Object.entries({ seconds: 1, minutes: 60, hours: 3600, days: 86400 });
const SPACE = Object.entries({ MB: 1, GB: 1e3, TB: 1e6 });

/** Undefined for a short job, and where there is nothing to go by. */
export function describeEstimate(model: Model, part: "ode" | "system", rows: number): string | undefined {
  if (model.family !== undefined && model.family !== "tableaux") return undefined;
  const dense =
    model.family !== undefined || model.loops === "lh" || model.K.some((degree) => (degree - model.K[0]) % 2 === 1);
  const cost = part === "ode" ? ODES[rows] : systemCost(degreeOf(model), rows, dense);
  if (cost === undefined) return undefined;
  const [memory, disk] = [cost.memoryMegabytes, cost.diskMegabytes].map((amount) => rounded(amount, SPACE));
  const needs =
    degreeOf(model) < LAST_K
      ? ""
      : ' The largest rows need a larger heap, as from NODE_OPTIONS="--max-old-space-size=24000 --max-semi-space-size=256".';
  return `Estimate: ${rounded(cost.seconds, TIME)} on two cores, ${memory} of memory and ${disk} of disk, to within a factor of about three.${needs}`;
}
