/**
 * The derivatives of S in terms of the system's unknowns, modulo one prime: S⁽ⁱ⁾ = v_i·Y/Dⁱ, where
 * v_{i+1} = D·v_i′ − i·D′·v_i + v_i·M. Row i of a table is v_i, as coefficients in s.
 */
import { PointMatrix } from "../../math/modular/elimination.ts";
import type { Address, Field } from "../../math/modular/field.ts";
import { PeriodicPoints } from "../../math/modular/periodic.ts";
import { transformSize } from "../../math/modular/transform.ts";
import { type PeriodicSystem, phaseOf, type Sieved } from "./periodic-system.ts";

/** The points that `derivatives` takes. */
export function derivativePoints(system: PeriodicSystem, last: number): number {
  return transformSize(system.lengths[last]);
}

export function evaluateSieved(
  field: Field,
  points: PeriodicPoints,
  out: Address,
  { phase, coefficients }: Sieved,
): void {
  const loaded = field.load(coefficients);
  points.evaluate(out, loaded, coefficients.length, phase);
  field.release(loaded);
}

/** A table whose row 0 is filled. */
function startTable(field: Field, { start }: PeriodicSystem, last: number, size: number): PointMatrix {
  const table = new PointMatrix(field, last + 1, start.length, size);
  for (const [c, { coefficients }] of start.entries())
    field.view(table.at(0, c), size).set(coefficients.map((x) => field.residue(x)));
  return table;
}

/** For each phase, the exponents of t that the coefficients stand for. Multiplying by them takes v to t·v′. */
function exponentTables(field: Field, period: number, size: number): Address[] {
  return Array.from({ length: period }, (_, e) => field.load(Array.from({ length: size }, (_, j) => e + period * j)));
}

/** With the products taken at points. */
export function derivativesAtPoints(field: Field, system: PeriodicSystem, last: number): PointMatrix {
  const { mul, scale, subProducts } = field.kernels;
  const { period, start } = system;
  const n = start.length;
  const size = derivativePoints(system, last);
  const table = startTable(field, system, last, size);
  const scratch = field.allocate(size);
  const points = new PeriodicPoints(field, size, period, field.one, Math.max(size, system.longest));
  // Row c is column c of M, with −i·D′ added on the diagonal, and then D/t. The values are v_i, and then t·v_i′.
  const factors = new PointMatrix(field, n, n + 1, size);
  const values = new PointMatrix(field, 1, n + 1, size);
  const [slope, next] = [field.allocate(size), field.allocate(size)];
  evaluateSieved(field, points, slope, system.slope);
  evaluateSieved(field, points, next, system.denominator);
  for (let c = 0; c < n; c++) {
    system.matrix.forEach((row, b) => {
      if (row[c].coefficients.length > 0) evaluateSieved(field, points, factors.at(c, b), row[c]);
    });
    mul(factors.at(c, n), next, points.power(-1), size);
  }
  const exponents = exponentTables(field, period, size);
  for (let i = 0; i < last; i++) {
    const length = system.lengths[i];
    for (let c = 0; c < n; c++) points.evaluate(values.at(0, c), table.at(i, c), length, phaseOf(system, i, c));
    for (let c = 0; c < n; c++) {
      const phase = phaseOf(system, i, c);
      mul(scratch, table.at(i, c), exponents[phase], 4 * Math.ceil(length / 4));
      points.evaluate(values.at(0, n), scratch, length, phase);
      field.view(next, size).fill(0);
      subProducts(next, values.at(0, 0), values.across, factors.at(c, 0), factors.across, n + 1, size);
      points.interpolate(table.at(i + 1, c), next, system.lengths[i + 1], phaseOf(system, i + 1, c));
      scale(table.at(i + 1, c), table.at(i + 1, c), field.negate(field.one), system.lengths[i + 1]);
      field.kernels.subScaled(factors.at(c, c), slope, field.one, size);
    }
  }
  field.release(scratch);
  return table;
}

export const padded = (length: number): number => 8 * Math.ceil(length / 8);

/**
 * Entry c of v_{i+1} is a sum of terms, each a factor times a source. A source is an entry of v_i, of −i·v_i or of
 * t·v_i′, and those 3n vectors stand in a row, each after some zeros. Reading one early multiplies it by a power of s.
 */
interface Sum {
  readonly factors: readonly bigint[];
  /** For each i modulo the period, in bytes from the start of that row. */
  readonly sources: readonly Uint32Array[];
}

function spacing({ longest, lengths }: PeriodicSystem): { zeros: number; stride: number } {
  return { zeros: longest + 1, stride: longest + 2 + padded(lengths[lengths.length - 1]) };
}

function sumsOf(system: PeriodicSystem): Sum[] {
  const { period, matrix, slope, denominator } = system;
  const { zeros, stride } = spacing(system);
  const n = matrix.length;
  return matrix.map((_, c) => {
    const operands = [...matrix.map((row) => row[c]), slope, { ...denominator, phase: denominator.phase - 1 }];
    const terms = operands.flatMap(({ phase, coefficients }, b) => {
      const vector = b < n ? b : (b - n + 1) * n + c;
      return coefficients.flatMap((factor, j) =>
        factor === 0n ? [] : [{ factor, vector, power: phase + period * j }],
      );
    });
    const sources = Array.from({ length: period }, (_, i) =>
      Uint32Array.from(terms, ({ vector, power }) => {
        const shift = Math.floor((phaseOf(system, i, vector % n) + power) / period);
        return 4 * (vector * stride + zeros - shift);
      }),
    );
    return { factors: terms.map(({ factor }) => factor), sources };
  });
}

/** They serve every prime. */
const knownSums = new WeakMap<PeriodicSystem, readonly Sum[]>();

/** With the products taken term by term, which is faster where the entries of M are short. */
export function derivativesByTerms(field: Field, system: PeriodicSystem, last: number): PointMatrix {
  const { mul, scale, combineVectors } = field.kernels;
  const { period, lengths } = system;
  const sums = knownSums.get(system) ?? sumsOf(system);
  knownSums.set(system, sums);
  const [n, { zeros, stride }] = [sums.length, spacing(system)];
  const table = startTable(field, system, last, padded(lengths[last]));
  const row = field.allocate(3 * n * stride);
  const exponents = exponentTables(field, period, padded(lengths[last]));
  const factors = sums.map((sum) => field.load(sum.factors));
  const sources = field.allocate(system.terms);
  const at = (vector: number): Address => row + 4 * (vector * stride + zeros);
  for (let i = 0; i < last; i++) {
    for (let c = 0; c < n; c++) {
      scale(at(c), table.at(i, c), field.one, lengths[i]);
      scale(at(n + c), table.at(i, c), field.residue(-i), lengths[i]);
      mul(at(2 * n + c), table.at(i, c), exponents[phaseOf(system, i, c)], padded(lengths[i]));
    }
    for (let c = 0; c < n; c++) {
      field.words.set(sums[c].sources[i % period], sources / 4);
      combineVectors(table.at(i + 1, c), row, sources, factors[c], sums[c].factors.length, padded(lengths[i + 1]));
    }
  }
  field.release(row);
  return table;
}

/** v_0, …, v_last. A butterfly of the transform costs about as much as three products that are summed. */
export function derivatives(field: Field, system: PeriodicSystem, last: number): PointMatrix {
  const n = system.start.length;
  const size = derivativePoints(system, last);
  const byTerms = (system.terms * last * system.lengths[last]) / 2;
  const atPoints = size * (last * n * n + 1.5 * Math.log2(size) * (3 * last * n + n * n));
  return (byTerms < atPoints ? derivativesByTerms : derivativesAtPoints)(field, system, last);
}
