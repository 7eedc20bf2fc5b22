/**
 * SIMD kernels on long integers, in AssemblyScript. An integer is Σ limb_i·2^(28i), with limbs of either sign that are
 * i32 and below 2^28 in size. Zeros stand before and after its limbs, as far as any kernel reads.
 */

const BITS: i64 = 28;

/**
 * out = Σ factor·source over `count` pairs of words (source, factor), to `length` limbs, a multiple of 16. The factors are
 * i32 whose sizes add up to at most 2^34, so a column stays below 2^62. `sums` has room for sixteen i64.
 */
export function sumOfMultiples(out: usize, pairs: usize, count: u32, length: u32, sums: usize): void {
  let carry: i64 = 0;
  for (let i: usize = 0; i < 4 * length; i += 64) {
    let s0 = i64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let s4 = s0;
    let s5 = s0;
    let s6 = s0;
    let s7 = s0;
    for (let pair = pairs; pair < pairs + 8 * count; pair += 8) {
      const source = load<usize>(pair) + i;
      const factor = v128.load32_splat(pair, 4);
      const a = v128.load(source);
      const b = v128.load(source, 16);
      const c = v128.load(source, 32);
      const d = v128.load(source, 48);
      s0 = i64x2.add(s0, i64x2.extmul_low_i32x4_s(a, factor));
      s1 = i64x2.add(s1, i64x2.extmul_high_i32x4_s(a, factor));
      s2 = i64x2.add(s2, i64x2.extmul_low_i32x4_s(b, factor));
      s3 = i64x2.add(s3, i64x2.extmul_high_i32x4_s(b, factor));
      s4 = i64x2.add(s4, i64x2.extmul_low_i32x4_s(c, factor));
      s5 = i64x2.add(s5, i64x2.extmul_high_i32x4_s(c, factor));
      s6 = i64x2.add(s6, i64x2.extmul_low_i32x4_s(d, factor));
      s7 = i64x2.add(s7, i64x2.extmul_high_i32x4_s(d, factor));
    }
    v128.store(sums, s0);
    v128.store(sums, s1, 16);
    v128.store(sums, s2, 32);
    v128.store(sums, s3, 48);
    v128.store(sums, s4, 64);
    v128.store(sums, s5, 80);
    v128.store(sums, s6, 96);
    v128.store(sums, s7, 112);
    for (let j: usize = 0; j < 64; j += 4) {
      const column = load<i64>(sums + 2 * j) + carry;
      carry = (column + (i64(1) << (BITS - 1))) >> BITS;
      store<i32>(out + i + j, i32(column - (carry << BITS)));
    }
  }
}

/** Divides in place by a whole number from 1 to 2^35, and gives what is left, which has either sign and is smaller. */
export function divideLimbs(limbs: usize, length: u32, divisor: f64): f64 {
  const by = i64(divisor);
  let rest: i64 = 0;
  for (let at = limbs + 4 * length; at > limbs; ) {
    at -= 4;
    const part = (rest << BITS) + i64(load<i32>(at));
    const quotient = part / by;
    rest = part - quotient * by;
    store<i32>(at, i32(quotient));
  }
  return f64(rest);
}
