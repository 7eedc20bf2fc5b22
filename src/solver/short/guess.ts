/**
 * A guess at the recurrence of least order for the coefficients of a series. Nothing here is proved.
 *
 * The ODE's own recurrence is long because the ODE has apparent singularities. ODEs of higher order do without them,
 * and have lower degree. Each gives a recurrence, and the guess is the greatest common right divisor of all these.
 */
import { gcdOf } from "../../math/integer.ts";
import { lagPolynomials } from "../../math/lags.ts";
import { Field, type Residue } from "../../math/modular/field.ts";
import { Lift } from "../../math/modular/lift.ts";
import { transformPrimes } from "../../math/modular/primes.ts";
import { coefficientsModulo, type OdeWithTerms, strideOf } from "../../math/ode-terms.ts";
import { leading, trim, type Univariate, unscale } from "../../math/univariate.ts";
import { concat } from "../../platform/bytes.ts";
import { LimitError } from "../../platform/errors.ts";
import { type Compute, computePieces, type Job } from "../../platform/pieces.ts";
import { type RunOptions, report } from "../../platform/run.ts";
import { WORTH_WORKERS } from "../../platform/thresholds.ts";
import { setting } from "../../platform/wording.ts";
import { rightDivisor, type Shape } from "./divisor.ts";
import { guessOperators, PATIENCE } from "./operators.ts";

/** The most integers in a recurrence that is lifted from its images modulo primes. */
export const MOST_COEFFICIENTS = 50_000;
/** The most terms of the series that the search may need. */
export const MOST_TERMS = 400_000;
const MOST_PRIMES = 2000;
const MOST_UNLUCKY = 8;

interface Problem {
  readonly ode: OdeWithTerms;
  /** The series is one in u = t^stride, and is searched in that variable. */
  readonly stride: number;
  /** The terms in the ODE's own recurrence, in u. */
  readonly length: number;
  /** The ODEs that are searched have at most this order. */
  readonly searchedOrder: number;
}

function problemOf({ coefficients, terms }: OdeWithTerms): Problem {
  const ode = { coefficients, terms };
  const [stride, order] = [strideOf(ode), coefficients.length - 1];
  const length = (lagPolynomials(coefficients).length - 1) / stride + 1;
  return { ode, stride, length, searchedOrder: order + Math.max(order, 8) };
}

/** The operators that are sought have no higher degree than the ODE, which bounds the terms that they take. */
function termBounds({ ode, stride, length, searchedOrder }: Problem): { leastTerms: number; mostTerms: number } {
  const leastTerms = length + Math.floor((ode.terms.at(-1)?.n ?? 0) / stride) + PATIENCE;
  return { leastTerms, mostTerms: 4 * (searchedOrder + 1) * length + 2 * leastTerms };
}

/** The image of the guess modulo the field's prime, if that is not unlucky, and the terms that it took. */
function guessModulo(field: Field, problem: Problem, expected: Shape & { readonly terms: number }) {
  const { ode, stride, searchedOrder } = problem;
  const coefficient = coefficientsModulo(ode, field.prime, stride * expected.terms);
  let [terms, unlucky] = [0, false];
  const term = (n: number): Residue => {
    const value = coefficient(stride * n);
    [terms, unlucky] = [n + 1, value === undefined];
    return field.residue(value ?? 0);
  };
  const known = searchedOrder - (ode.coefficients.length - 1) + 1;
  const operators = guessOperators(field, term, searchedOrder + 1, { ...termBounds(problem), operators: known });
  const coefficients = operators && !unlucky ? rightDivisor(field, operators, searchedOrder + 1, expected) : undefined;
  return { coefficients, terms };
}

/** A piece is the words: terms, degree, degree of the last coefficient, then the residues by ascending power of n. */
export function prepareGuesses(problem: Problem): Compute<number> {
  const field = new Field();
  let expected = { order: 0, degree: problem.searchedOrder, terms: problem.length };
  return (prime) => {
    const { coefficients, terms } = guessModulo(field.reset(prime), problem, expected);
    if (coefficients === undefined) return new Uint8Array(0);
    const [size, degree] = [coefficients.length, Math.max(...coefficients.map((c) => c.length - 1))];
    expected = { order: size - 1, degree, terms };
    const words = new Uint32Array(3 + size * (degree + 1));
    words.set([size, degree, coefficients[size - 1].length - 1]);
    for (const [j, c] of coefficients.entries()) for (const [i, x] of c.entries()) words[3 + i * size + j] = x;
    return new Uint8Array(words.buffer);
  };
}

/** From the lifted recurrence in m = n/stride to the one in n, in normal form. */
function recurrenceOf(vector: readonly bigint[], size: number, stride: number): Univariate[] {
  const length = vector.length / size;
  const coefficients = Array.from({ length: stride * (size - 1) + 1 }, (_, lag) => {
    const entry = (i: number): bigint => vector[i * size + lag / stride] * BigInt(stride) ** BigInt(length - 1 - i);
    return lag % stride === 0 ? trim(Array.from({ length }, (_, i) => entry(i))) : [];
  });
  const content = gcdOf(coefficients.flat().reverse()) * (leading(coefficients[0]) < 0n ? -1n : 1n);
  return coefficients.map((c) => unscale(c, content));
}

/** The c_j with Σ_j c_j(n)·a(n − j) = 0 for large n, where a(n) is the coefficient of tⁿ. */
export async function guessShortRecurrence(ode: OdeWithTerms, run: RunOptions = {}): Promise<Univariate[]> {
  const problem = problemOf(ode);
  const { stride, length, searchedOrder } = problem;
  const { mostTerms } = termBounds(problem);
  if (mostTerms > MOST_TERMS) {
    throw new LimitError(
      `the search could take more than its limit of ${MOST_TERMS} terms; leave out ${setting("minimize")}`,
    );
  }
  const parallel = searchedOrder * length > WORTH_WORKERS.guessingSize;
  const job: Job<Problem, number> = { module: import.meta.url, prepare: prepareGuesses, shared: problem, parallel };
  // An unlucky prime may give another shape, so each shape is lifted apart.
  const lifts = new Map<string, Lift>();
  let [done, unlucky] = [0, 0];
  await report(run, { phase: "guessing a short recurrence, prime by prime", done });
  for await (const { input: prime, chunks } of computePieces(job, transformPrimes(2), run)) {
    const words = new Uint32Array(concat(chunks).buffer);
    await report(run, { phase: "guessing a short recurrence, prime by prime", done: ++done });
    unlucky = words.length === 0 ? unlucky + 1 : 0;
    if (unlucky === MOST_UNLUCKY || done > MOST_PRIMES) break;
    if (unlucky > 0) continue;
    const [size, degree] = words;
    if (size * (degree + 1) > MOST_COEFFICIENTS) {
      const found = `modulo a prime there seems to be a recurrence of order ${stride * (size - 1)} and degree ${degree}`;
      throw new LimitError(
        `${found}, which has more than the limit of ${MOST_COEFFICIENTS} integers; leave out ${setting("minimize")}`,
      );
    }
    const shape = words.subarray(0, 3).join();
    const lift = lifts.get(shape) ?? new Lift();
    lifts.set(shape, lift);
    const vector = lift.add({ prime, residues: words.subarray(3) });
    if (vector) return recurrenceOf(vector, size, stride);
  }
  throw new LimitError(`${done} primes did not settle on a recurrence; leave out ${setting("minimize")}`);
}
