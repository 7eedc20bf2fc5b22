/**
 * Vectors of short integers that are wanted modulo many primes. They are learnt from their residues modulo the first
 * few, in Garner's mixed radix, and are then reduced modulo each further prime in one sum of vectors.
 */
import type { Address, Field, Residue } from "./field.ts";

export class Extension {
  /** Of each vector, a multiple of 8. */
  readonly #length: number;
  readonly #primes: number[] = [];
  /** The integers are Σ_m (digits[m] − (p_m − 1)/2)·p_0…p_{m−1}. Each list of digits has all the vectors in a row. */
  readonly #digits: Uint32Array[] = [];
  readonly #bound: bigint;
  #modulus = 1n;

  /** No integer exceeds the bound in size. */
  constructor(length: number, bound: bigint) {
    this.#length = length;
    this.#bound = bound;
  }

  get isKnown(): boolean {
    return this.#modulus > 2n * this.#bound;
  }

  /** Writes what is known so far modulo the field's prime. The result is the product of the primes so far. */
  reduce(field: Field, vectors: readonly Address[]): Residue {
    const [length, all, count] = [this.#length, this.#length * vectors.length, this.#digits.length];
    const [sources, factors] = [field.allocate(count + 1), field.allocate(count + 1)];
    const digits = field.allocate((count + 1) * all);
    let [modulus, offset] = [field.one, 0];
    const setTerm = (m: number, factor: Residue): void => {
      field.words[sources / 4 + m] = 4 * m * all;
      // The digits are plain numbers, so their factor takes Montgomery's form twice.
      field.words[factors / 4 + m] = field.residue(factor);
    };
    this.#primes.forEach((prime, m) => {
      field.words.set(this.#digits[m], digits / 4 + m * all);
      setTerm(m, modulus);
      offset = field.sub(offset, field.mul(modulus, field.residue((prime - 1) / 2)));
      modulus = field.mul(modulus, field.residue(prime));
    });
    field.view(digits + 4 * count * all, all).fill(1);
    setTerm(count, offset);
    vectors.forEach((out, v) => {
      field.kernels.combineVectors(out, digits + 4 * v * length, sources, factors, count + 1, length);
    });
    field.release(sources);
    return modulus;
  }

  /** Takes the vectors modulo the field's prime. */
  learn(field: Field, vectors: readonly Address[]): void {
    if (this.isKnown || this.#primes.includes(field.prime)) return;
    const { subScaled, scale } = field.kernels;
    const [length, all, { prime }] = [this.#length, this.#length * vectors.length, field];
    const gaps = field.allocate(all);
    const places = vectors.map((_, v) => gaps + 4 * v * length);
    const modulus = this.reduce(field, places);
    for (const [v, place] of places.entries()) subScaled(place, vectors[v], field.one, length);
    scale(gaps, gaps, field.negate(field.invert(modulus)), all);
    const [digits, half] = [field.read(gaps, all), (prime - 1) / 2];
    for (let j = 0; j < all; j++) digits[j] += digits[j] > half ? half - prime : half;
    this.#digits.push(digits);
    this.#primes.push(prime);
    this.#modulus *= BigInt(prime);
    field.release(gaps);
  }
}
