// Each fills `target` up to `end`.

export function bitsToBytes(target: usize, end: usize, source: usize): void {
  const zero = i8x16.splat(0);
  for (; target < end; target += 16, source += 16) v128.store(target, i8x16.ne(v128.load(source), zero));
}

export function bytesToIntegers(target: usize, end: usize, source: usize): void {
  for (; target < end; target += 64, source += 16) {
    const low = v128.load8x8_u(source);
    const high = v128.load8x8_u(source, 8);
    v128.store(target, i32x4.extend_low_i16x8_u(low));
    v128.store(target, i32x4.extend_high_i16x8_u(low), 16);
    v128.store(target, i32x4.extend_low_i16x8_u(high), 32);
    v128.store(target, i32x4.extend_high_i16x8_u(high), 48);
  }
}

export function integersToBytes(target: usize, end: usize, source: usize): void {
  for (; target < end; target += 16, source += 64) {
    const low = i16x8.narrow_i32x4_s(v128.load(source), v128.load(source, 16));
    const high = i16x8.narrow_i32x4_s(v128.load(source, 32), v128.load(source, 48));
    v128.store(target, i8x16.narrow_i16x8_u(low, high));
  }
}

export function integersToFloats(target: usize, end: usize, source: usize): void {
  for (; target < end; target += 16, source += 16)
    v128.store(target, f32x4.convert_i32x4_s(v128.load(source)));
}

/** A C cast on x86: what does not fit becomes −2³¹. */
export function floatsToIntegers(target: usize, end: usize, source: usize): void {
  const lowest = v128.load32_splat(memory.data<i32>([i32.MIN_VALUE]));
  const twoTo31 = v128.load32_splat(memory.data<f32>([2147483648]));
  for (; target < end; target += 16, source += 16) {
    const values = v128.load(source);
    v128.store(target, v128.bitselect(i32x4.trunc_sat_f32x4_s(values), lowest, f32x4.lt(values, twoTo31)));
  }
}

export function floatsToBytes(target: usize, end: usize, source: usize): void {
  for (; target < end; target += 8, source += 32) {
    const words = i16x8.narrow_i32x4_s(
      i32x4.trunc_sat_f32x4_s(v128.load(source)),
      i32x4.trunc_sat_f32x4_s(v128.load(source, 16)),
    );
    v128.store64_lane(target, i8x16.narrow_i16x8_u(words, words), 0);
  }
}
