/** The kernel vector modulo one prime, by evaluation and interpolation. Polynomials are in s = t^period. */
import { PointMatrix, pivotPositions, relateColumns } from "../../math/modular/elimination.ts";
import type { Address, Field } from "../../math/modular/field.ts";
import { PeriodicPoints, rootOrder } from "../../math/modular/periodic.ts";
import { denominatorOf, SPARE_POINTS } from "../../math/modular/rational-function.ts";
import { transformSize } from "../../math/modular/transform.ts";
import { ONE, timesPower } from "../../math/univariate.ts";
import { LimitError } from "../../platform/errors.ts";
import { derivativePoints, derivatives, evaluateSieved } from "./derivatives.ts";
import { type PeriodicSystem, phaseOf } from "./periodic-system.ts";

/** What one prime shows about the ODE, and all other lucky primes repeat. */
export interface Shape {
  /** The unknowns, in an order in which the first `order` of them give nonzero pivots. */
  readonly positions: readonly number[];
  readonly order: number;
  /** In t. */
  readonly degree: number;
  readonly leadingDegree: number;
  /** Set if q_r is a determinant over this power of s. Then no fraction is reconstructed, and half the points do. */
  readonly determinantPower?: number;
  readonly points: number;
}

export const MOST_POINTS = 2 ** 18;

/** An arbitrary shift of the points, away from roots of unity and other likely singularities. */
const SHIFT = 20240607;

interface Ratios {
  readonly points: PeriodicPoints;
  /** The values of q_i/q_r and of the determinant, each over the power of t that makes it a function of s. */
  readonly values: readonly Address[];
  readonly determinant: Address;
}

/** The exponents of q_i/q_r are i − r, modulo the period. */
function ratioPhase({ period }: PeriodicSystem, order: number, i: number): number {
  return (i + order * (period - 1)) % period;
}

/** Undefined if a point is unlucky, or the order is not the one stated. */
function ratiosAt(
  field: Field,
  system: PeriodicSystem,
  table: PointMatrix,
  { positions, order }: Pick<Shape, "positions" | "order">,
  size: number,
): Ratios | undefined {
  const { mul, invert } = field.kernels;
  const longest = Math.max(size, system.lengths[order], system.longest);
  const points = new PeriodicPoints(field, size, system.period, field.residue(SHIFT), longest);
  const matrix = new PointMatrix(field, positions.length, order + 1, size);
  positions.forEach((c, row) => {
    for (let i = 0; i <= order; i++) {
      const length = field.degree(table.at(i, c), system.lengths[i]) + 1;
      if (length > 0) points.evaluate(matrix.at(row, i), table.at(i, c), length, phaseOf(system, i, c));
    }
  });
  const relation = relateColumns(field, matrix);
  const [inverse, power] = [field.allocate(size), field.allocate(size)];
  evaluateSieved(field, points, power, system.denominator);
  if (relation === undefined || !invert(inverse, power, size)) return undefined;
  const values = Array.from({ length: order + 1 }, (_, i) => relation.solution.at(0, i));
  field.view(power, size).fill(field.one);
  for (let i = order; i >= 0; i--) {
    mul(values[i], values[i], power, size);
    mul(values[i], values[i], points.power(-ratioPhase(system, order, i)), size);
    mul(power, power, inverse, size);
  }
  const phase = positions.slice(0, order).reduce((sum, c, i) => sum + phaseOf(system, i, c), 0);
  mul(relation.determinant, relation.determinant, points.power(-(phase % system.period)), size);
  return { points, values, determinant: relation.determinant };
}

/** The values of q_r, up to a constant: the denominator of an arbitrary combination of the ratios. */
function leadingByFraction(field: Field, { points: { transform }, values }: Ratios): Address | undefined {
  const mixture = field.allocate(transform.size);
  values.forEach((x, i) => {
    field.kernels.subScaled(mixture, x, field.power(field.residue(SHIFT + 1), i * i + 1), transform.size);
  });
  const denominator = denominatorOf(field, transform, mixture);
  if (denominator) transform.evaluate(mixture, denominator.address, denominator.degree + 1);
  return denominator && mixture;
}

function leadingByDeterminant(field: Field, { points: { transform }, determinant }: Ratios, power: number): Address {
  // At the points s^size is constant, so dividing by a power of s is multiplying by the complementary one.
  const complement = (transform.size - (power % transform.size)) % transform.size;
  field.kernels.mul(determinant, determinant, transform.valuesOf(timesPower(ONE, complement)), transform.size);
  return determinant;
}

/** q_i is t^low·(these coefficients, as a polynomial in s). The power may be negative where they begin with zeros. */
interface Coefficient {
  readonly address: Address;
  readonly length: number;
  readonly low: number;
  /** In t; −Infinity for zero. */
  readonly degree: number;
}

function coefficients(
  field: Field,
  system: PeriodicSystem,
  { points, values }: Ratios,
  leading: Address,
): Coefficient[] {
  const { size } = points.transform;
  const found = values.map((x, i) => {
    const address = field.allocate(size);
    field.kernels.mul(x, x, leading, size);
    points.transform.interpolate(address, x);
    return { address, length: field.degree(address, size) + 1, low: ratioPhase(system, values.length - 1, i) };
  });
  const valuations = found.map(({ address, length, low }) =>
    length === 0 ? Infinity : low + system.period * field.view(address, length).findIndex((c) => c !== 0),
  );
  const common = Math.min(...valuations);
  return found.map(({ address, length, low }) => {
    const degree = length === 0 ? -Infinity : low - common + system.period * (length - 1);
    return { address, length, low: low - common, degree };
  });
}

/** The e with determinant = c·s^e·q_r at the points, if there is one. */
function determinantPower(
  field: Field,
  { points: { transform }, determinant }: Ratios,
  leading: Address,
): number | undefined {
  const [values, quotient] = [field.allocate(transform.size), field.allocate(transform.size)];
  if (!field.kernels.invert(values, leading, transform.size)) return undefined;
  field.kernels.mul(values, values, determinant, transform.size);
  transform.interpolate(quotient, values);
  const power = field.degree(quotient, transform.size);
  return field.degree(quotient, power) < 0 ? power : undefined;
}

/** The order of the roots of unity that a prime needs for this shape. It is at least what the period 1 would need. */
export function rootsFor(system: PeriodicSystem, shape: Shape): number {
  const unknowns = shape.degree + 1 + (shape.determinantPower === undefined ? shape.leadingDegree : 0);
  const size = Math.max(shape.points, derivativePoints(system, shape.order));
  return Math.max(transformSize(unknowns + SPARE_POINTS + 1), rootOrder(size, system.period));
}

/** The shape of the ODE modulo the field's prime, which must have `MOST_POINTS` roots of unity. Undefined if unlucky. */
export function surveyKernel(field: Field, system: PeriodicSystem): Shape | undefined {
  const { period, start } = system;
  const tooLarge = new LimitError(`the ODE's degree is past the limit of ${MOST_POINTS / 2}`);
  if (rootOrder(derivativePoints(system, start.length), period) > MOST_POINTS) throw tooLarge;
  const table = derivatives(field, system, start.length);
  const point = field.residue(SHIFT);
  const valueAt = (i: number, c: number): number => {
    const sum = field.evaluate(field.view(table.at(i, c), system.lengths[i]), field.power(point, period));
    return field.mul(sum, field.power(point, phaseOf(system, i, c)));
  };
  const vectors = Array.from({ length: start.length + 1 }, (_, i) => start.map((_, c) => valueAt(i, c)));
  const pivots = pivotPositions(field, vectors);
  const order = pivots.length;
  const positions = [...pivots, ...start.map((_, c) => c).filter((c) => !pivots.includes(c))];
  const mark = field.allocate(0);
  const likelyPoints = (order * system.lengths[order]) / 2;
  for (let size = transformSize(Math.min(likelyPoints, 4096)); rootOrder(size, period) <= MOST_POINTS; size *= 2) {
    field.release(mark);
    const ratios = ratiosAt(field, system, table, { positions, order }, size);
    if (ratios === undefined) return undefined;
    const leading = leadingByFraction(field, ratios);
    if (leading === undefined) continue;
    const ode = coefficients(field, system, ratios, leading);
    const longest = Math.max(...ode.map((q) => q.length)) + SPARE_POINTS + 1;
    if (longest + ode[order].length - 1 > size) continue;
    const power = determinantPower(field, ratios, leading);
    const points = transformSize(longest + (power === undefined ? ode[order].length - 1 : 0));
    const degree = Math.max(...ode.map((q) => q.degree));
    return { positions, order, degree, leadingDegree: ode[order].degree, determinantPower: power, points };
  }
  throw tooLarge;
}

/**
 * The ODE with a monic q_r, where entry j·(r+1) + i is the coefficient of t^j in q_i. Undefined if the prime or a
 * point is unlucky, which shows as a different shape. The table has the derivatives up to the order.
 */
export function kernelModulo(
  field: Field,
  system: PeriodicSystem,
  shape: Shape,
  table: PointMatrix,
): Uint32Array | undefined {
  const { order, degree, determinantPower: power } = shape;
  const ratios = ratiosAt(field, system, table, shape, shape.points);
  if (ratios === undefined) return undefined;
  const leading = power === undefined ? leadingByFraction(field, ratios) : leadingByDeterminant(field, ratios, power);
  if (leading === undefined) return undefined;
  const ode = coefficients(field, system, ratios, leading);
  if (ode[order].degree !== shape.leadingDegree || ode.some((q) => q.degree > degree)) return undefined;
  const unit = field.invert(field.words[ode[order].address / 4 + ode[order].length - 1]);
  const image = new Uint32Array((order + 1) * (degree + 1));
  ode.forEach(({ address, length, low }, i) => {
    field.kernels.scale(address, address, unit, length);
    const plain = field.read(address, length);
    for (let j = 0; j < length; j++) if (plain[j] !== 0) image[(low + system.period * j) * (order + 1) + i] = plain[j];
  });
  return image;
}
