/** Deciding whether a sum of images G(s), of polynomials under operators, is zero. */
import { productCost, words } from "./cost.ts";
import { bitsOf, productBetween, raise, times } from "./integer.ts";
import { spend } from "./meter.ts";
import { addImage, type Operator, split } from "./operator.ts";
import { atPowerOfTwo } from "./packed.ts";
import { keyOf, type Polynomial, type Sum, total } from "./polynomial.ts";
import type { Monomial } from "./types.ts";
import { height, norm } from "./univariate.ts";

/** Σ G(s) over the pairs. Each G is short. */
export type Images = readonly (readonly [G: Operator, s: Polynomial])[];

export function sumsToZeroPlainly(images: Images): boolean {
  const sum: Sum = new Map();
  for (const [G, s] of images) addImage(sum, G, s);
  return total(sum).length === 0;
}

/** How polynomials are packed. No two monomials that occur share a key, and 2^width exceeds every coefficient. */
interface Layout {
  /** The key of a monomial is Σ exponent_i·places[i]. Exponent i stays below places[i + 1]/places[i]. */
  readonly places: readonly number[];
  readonly width: number;
}

/** The coefficient of each monomial, by its key, at t = 2^width. `length` is that of its longest part, in words. */
type Packed = Map<number, { value: bigint; length: number }>;

/** The greatest exponent of each of the first k variables. */
function degreesOf(polynomials: readonly Polynomial[], k: number): number[] {
  const degrees = new Array<number>(k).fill(0);
  for (const a of polynomials) {
    spend(20 + a.length * (20 + 5 * k));
    for (const { monomial } of a) for (let i = 0; i < k; i++) degrees[i] = Math.max(degrees[i], monomial[i]);
  }
  return degrees;
}

const sumOf = (list: readonly bigint[]): bigint => norm(list);
const heightOf = (a: Polynomial): bigint => height(a.map(({ coefficient }) => height(coefficient)));

/** Undefined if the keys would be too large. */
function layoutOf(images: Images, k: number): Layout | undefined {
  const [x, y] = [images.map(([G]) => G), images.map(([, s]) => s)].map((list) => degreesOf(list, k));
  const radices = x.map((_, i) => x[i] + y[i] + 1);
  const places = [1];
  for (const radix of radices) places.push(places[places.length - 1] * radix);
  if (places[k] > Number.MAX_SAFE_INTEGER) return undefined;
  // A factor enlarges the greatest coefficient by at most its norm, and a derivative by at most the exponent.
  const growthBy = ({ monomial, coefficient }: Operator[number]): bigint =>
    split(monomial)[1].reduce((factor, count, i) => times(factor, raise(BigInt(y[i]), count)), norm(coefficient));
  const heights = images.map(([G, s]) => times(sumOf(G.map(growthBy)), heightOf(s)));
  return { places, width: bitsOf(sumOf(heights)) };
}

const numberOf = (monomial: Monomial, { places }: Layout): number =>
  monomial.reduce((key, exponent, i) => key + exponent * places[i], 0);

/** The terms c·t^power·p^α·∂^β of an operator that share β and the power. */
interface Group {
  /** The [i, β_i] with β_i > 0. */
  readonly beta: readonly [number, number][];
  /** width·power. */
  readonly shift: number;
  /** Each adds `step` to a key, which is that of p^α less that of p^β. The size is that of c, in words. */
  readonly terms: { readonly step: number; readonly c: bigint; readonly size: number }[];
}

function groupsOf(operator: Operator, layout: Layout): Group[] {
  const groups = new Map<string, Group>();
  for (const { monomial, coefficient } of operator) {
    spend(1000 + coefficient.length * 300);
    const [alpha, beta] = split(monomial);
    const step = numberOf(alpha, layout) - numberOf(beta, layout);
    for (const [power, c] of coefficient.entries()) {
      if (c === 0n) continue;
      const name = `${power} ${keyOf(beta)}`;
      const used = [...beta.entries()].filter(([, count]) => count > 0);
      const group = groups.get(name) ?? { beta: used, shift: power * layout.width, terms: [] };
      groups.set(name, group);
      group.terms.push({ step, c, size: words(c) });
    }
  }
  return [...groups.values()];
}

/** ∂^β takes the monomial to so many times a lower one. */
function derivativeFactor(monomial: Monomial, beta: Group["beta"]): bigint {
  let factor = 1n;
  for (const [i, count] of beta) {
    if (monomial[i] < count) return 0n;
    factor *= productBetween(monomial[i] - count, monomial[i]);
  }
  return factor;
}

function addTo(sum: Packed, key: number, value: bigint, length: number): void {
  const entry = sum.get(key);
  if (entry === undefined) {
    sum.set(key, { value, length });
    return;
  }
  // The caller has paid for an addition of this length.
  if (entry.length > length) spend(2 * (entry.length - length));
  entry.value += value;
  entry.length = Math.max(entry.length, length);
}

/** sum += G(s). Each term of s is packed when its turn comes, so that only the sum is held in that form. */
function addPackedImage(sum: Packed, G: Operator, s: Polynomial, layout: Layout): void {
  const groups = groupsOf(G, layout);
  for (const { monomial, coefficient } of s) {
    const [key, value] = [numberOf(monomial, layout), atPowerOfTwo(coefficient, layout.width)];
    const own = words(value);
    for (const { beta, shift, terms } of groups) {
      const factor = derivativeFactor(monomial, beta);
      spend(100);
      if (factor === 0n) continue;
      const [length, extra] = [own + Math.ceil(shift / 64), words(factor) - 1];
      spend(terms.reduce((units, { size }) => units + 200 + productCost(length, size + extra), 200 + 2 * length));
      const moved = shift === 0 ? value : value << BigInt(shift);
      for (const { step, c, size } of terms) addTo(sum, key + step, factor * c * moved, length + size + extra);
    }
  }
}

/**
 * The same as `sumsToZeroPlainly`, in k variables and at t = 2^width. If a polynomial in t vanishes there, 2^width
 * divides its lowest coefficient. So it is zero if its coefficients are smaller than that.
 */
export function sumsToZero(all: Images, k: number): boolean {
  const images = all.filter(([G, s]) => G.length > 0 && s.length > 0);
  const layout = layoutOf(images, k);
  if (layout === undefined) return sumsToZeroPlainly(images);
  const sum: Packed = new Map();
  for (const [G, s] of images) addPackedImage(sum, G, s, layout);
  return [...sum.values()].every(({ value }) => value === 0n);
}
