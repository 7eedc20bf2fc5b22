/**
 * Long integers in WebAssembly memory, for many sums of short multiples. A bigint allocates and carries after each
 * product and each sum; here a whole sum is carried once. `modular/assembly/limbs.ts` documents the kernels.
 */
import { type Address, Field } from "./modular/field.ts";

const BITS = 28;
/** One call of the kernel takes so many pairs, with factors whose sizes add up to so much. */
const [MOST_PAIRS, MOST_WEIGHT] = [512, 2 ** 34];
/** Enough for a sum whose factors add up to less than 2^54 in size. */
const CARRY_LIMBS = 2;
const BLOCK = 16;
export const LARGEST_DIVISOR = 2 ** 35;

interface LimbKernels {
  sumOfMultiples(out: Address, pairs: Address, count: number, length: number, sums: Address): void;
  divideLimbs(limbs: Address, length: number, divisor: number): number;
}

/** A long integer. It belongs to the `Limbs` that made it, until it is released. */
export interface Long {
  address: Address;
  /** The limbs after these are zero. Zero has the length 0. */
  length: number;
}

/** A factor as Σ piece_j·2^(28j), with pieces of at most 2^27 in size. */
export type Pieces = readonly number[];

export function piecesOf(value: bigint): Pieces {
  const pieces: number[] = [];
  for (let rest = value; rest !== 0n; ) {
    const piece = BigInt.asIntN(BITS, rest);
    pieces.push(Number(piece));
    rest = (rest - piece) >> BigInt(BITS);
  }
  return pieces;
}

export class Limbs {
  readonly #memory = new Field();
  readonly #kernels = this.#memory.kernels as unknown as LimbKernels;
  readonly #pairs = this.#memory.allocate(2 * MOST_PAIRS);
  readonly #sums = this.#memory.allocate(2 * BLOCK);
  readonly #all: Long[] = [];
  readonly #free: Long[] = [];
  /** The room of every integer, and the zeros before it: a piece reads its source shifted. */
  #capacity = 4 * BLOCK;
  #padding = BLOCK;

  /** The sum that is being collected is in the first `#count` entries of these lists. */
  #count = 0;
  readonly #sources: Long[] = [];
  readonly #shifts: number[] = [];
  readonly #factors: number[] = [];

  /** An odd number of blocks apart, so that the integers do not compete for the same lines of the cache. */
  #place(): Address {
    const blocks = Math.ceil((this.#padding + this.#capacity) / BLOCK) | 1;
    return this.#memory.allocate(BLOCK * blocks) + 4 * this.#padding;
  }

  #makeRoom(capacity: number, padding: number): void {
    if (capacity <= this.#capacity && padding <= this.#padding) return;
    if (capacity > this.#capacity) this.#capacity = 2 * capacity;
    if (padding > this.#padding) this.#padding = 2 * BLOCK * Math.ceil(padding / BLOCK);
    const kept = this.#all.map(({ address, length }) => this.#memory.view(address, length).slice());
    this.#memory.release(this.#sums + 8 * BLOCK);
    this.#all.forEach((x, i) => {
      x.address = this.#place();
      this.#memory.words.set(kept[i], x.address / 4);
    });
  }

  #take(): Long {
    const free = this.#free.pop();
    if (free) return free;
    const made = { address: this.#place(), length: 0 };
    this.#all.push(made);
    return made;
  }

  /** After `written` limbs have replaced those of x. */
  #trim(x: Long, written: number): Long {
    const [words, first] = [this.#memory.words, x.address / 4];
    if (x.length > written) words.fill(0, first + written, first + x.length);
    for (x.length = written; x.length > 0 && words[first + x.length - 1] === 0; ) x.length--;
    return x;
  }

  release(x: Long): void {
    this.#free.push(x);
  }

  of(value: bigint): Long {
    const pieces = piecesOf(value);
    this.#makeRoom(pieces.length, 0);
    const x = this.#take();
    this.#memory.words.set(pieces, x.address / 4);
    return this.#trim(x, pieces.length);
  }

  /** A limb is seven hexadecimal digits, once the negative ones have borrowed. */
  toBigInt({ address, length }: Long): bigint {
    const { words } = this.#memory;
    const digits = new Array<string>(length);
    let borrow = 0;
    for (let i = 0; i < length; i++) {
      const limb = (words[address / 4 + i] | 0) + borrow;
      borrow = limb >> BITS;
      digits[length - 1 - i] = (limb & (2 ** BITS - 1)).toString(16).padStart(BITS / 4, "0");
    }
    return BigInt(`0x0${digits.join("")}`) + (BigInt(borrow) << BigInt(BITS * length));
  }

  /** Adds factor·source to the sum that is being collected. */
  add(source: Long, factor: Pieces): void {
    for (let j = 0; j < factor.length && source.length > 0; j++) this.#addPiece(source, factor[j], j);
  }

  /** The same for a factor that a double holds exactly. */
  addShort(source: Long, factor: number): void {
    if (source.length === 0) return;
    const high = Math.abs(factor) < 2 ** 31 ? 0 : Math.round(factor / 2 ** BITS);
    this.#addPiece(source, factor - high * 2 ** BITS, 0);
    this.#addPiece(source, high, 1);
  }

  #addPiece(source: Long, piece: number, shift: number): void {
    if (piece === 0) return;
    this.#sources[this.#count] = source;
    this.#shifts[this.#count] = shift;
    this.#factors[this.#count++] = piece | 0;
  }

  /** Ends the sum. The kernel takes a limited number of pairs, so each further run starts from the result so far. */
  sum(): Long {
    const [sources, shifts, factors, total] = [this.#sources, this.#shifts, this.#factors, this.#count];
    let [longest, farthest] = [0, 0];
    for (let i = 0; i < total; i++) {
      longest = Math.max(longest, sources[i].length + shifts[i]);
      farthest = Math.max(farthest, shifts[i]);
    }
    const length = total === 0 ? 0 : BLOCK * Math.ceil((longest + CARRY_LIMBS) / BLOCK);
    this.#makeRoom(length, farthest);
    const out = this.#take();
    const [words, pairs] = [this.#memory.words, this.#pairs / 4];
    for (let i = 0; i < total; ) {
      let count = i === 0 ? 0 : 1;
      words[pairs] = out.address;
      words[pairs + 1] = 1;
      for (let weight = count; count < MOST_PAIRS && i < total; count++, i++) {
        weight += Math.abs(factors[i]);
        if (weight > MOST_WEIGHT) break;
        words[pairs + 2 * count] = sources[i].address - 4 * shifts[i];
        words[pairs + 2 * count + 1] = factors[i];
      }
      this.#kernels.sumOfMultiples(out.address, this.#pairs, count, length, this.#sums);
    }
    this.#count = 0;
    return this.#trim(out, length);
  }

  /** Divides in place, by a whole number from 1 to `LARGEST_DIVISOR`. The result is 0 if and only if that is exact. */
  divide(x: Long, divisor: number): number {
    const rest = this.#kernels.divideLimbs(x.address, x.length, divisor);
    this.#trim(x, x.length);
    return rest;
  }
}
