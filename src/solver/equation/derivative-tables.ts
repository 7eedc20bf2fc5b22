/** The v_i of `derivatives.ts` for one prime after another. Their integers are far shorter than the ODE's, and are soon known. */
import { abs, bitBound } from "../../math/integer.ts";
import { PointMatrix } from "../../math/modular/elimination.ts";
import { Extension } from "../../math/modular/extension.ts";
import type { Field } from "../../math/modular/field.ts";
import { height } from "../../math/univariate.ts";
import { derivatives, padded } from "./derivatives.ts";
import type { PeriodicSystem, Sieved } from "./periodic-system.ts";

/** With more bits in all, learning and reducing the integers takes as long as computing them modulo each prime. */
const MOST_BITS = 2 ** 26;

const normOf = ({ coefficients }: Sieved): bigint => coefficients.reduce((sum, c) => sum + abs(c), 0n);

/** For each i, a bound on the coefficients in v_i. It follows the sums of their absolute values. */
function heightBounds({ denominator, slope, matrix, start, period, lengths }: PeriodicSystem, last: number): bigint[] {
  const [M, norms] = [matrix.map((row) => row.map(normOf)), [start.map(normOf)]];
  for (let i = 0; i < last; i++) {
    const own = normOf(denominator) * BigInt(period * lengths[i]) + normOf(slope) * BigInt(i);
    norms.push(norms[i].map((x, c, v) => v.reduce((sum, y, b) => sum + y * M[b][c], own * x)));
  }
  return norms.map(height);
}

/** Gives v_0, …, v_last modulo the prime that the field has at the time. */
export function derivativeTables(system: PeriodicSystem, last: number): (field: Field) => PointMatrix {
  const [size, lengths, bounds] = [system.start.length, system.lengths.map(padded), heightBounds(system, last)];
  const bits = bounds.reduce((sum, bound, i) => sum + size * lengths[i] * bitBound(bound), 0);
  if (bits > MOST_BITS) return (field) => derivatives(field, system, last);
  const rows = bounds.map((bound, i) => new Extension(lengths[i], bound));
  return (field) => {
    const isKnown = rows.every((row) => row.isKnown);
    const table = isKnown ? new PointMatrix(field, last + 1, size, lengths[last]) : derivatives(field, system, last);
    rows.forEach((row, i) => {
      const entries = system.start.map((_, c) => table.at(i, c));
      if (isKnown) row.reduce(field, entries);
      else row.learn(field, entries);
    });
    return table;
  };
}
