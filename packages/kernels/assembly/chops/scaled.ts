/** As in a C cast on x86, a level that does not fit 32 bits counts as negative. */
// @inline
function scale(sums: v128, divisor: v128, offset: v128, twoTo23: v128, twoTo31: v128): v128 {
  const levels = f32x4.add(f32x4.div(f32x4.convert_i32x4_s(sums), divisor), offset);
  const fitting = v128.and(f32x4.pmax(f32x4.splat(0), levels), f32x4.lt(levels, twoTo31));
  return i32x4.sub(f32x4.add(f32x4.floor(fitting), twoTo23), twoTo23);
}

/** `(a + sign * b) / divisor + offset` in floats, truncated and clipped. */
export function addScaled(
  count: usize,
  target: usize,
  a: usize,
  b: usize,
  sign: i16,
  divisor: f32,
  offset: f32,
): void {
  const signs = i16x8.splat(sign);
  const divisors = f32x4.splat(divisor);
  const offsets = f32x4.splat(offset);
  const twoTo23 = v128.load32_splat(memory.data<f32>([8388608]));
  const twoTo31 = v128.load32_splat(memory.data<f32>([2147483648]));
  for (let at: usize = 0; at < count; at += 8) {
    const sums = i16x8.add(v128.load8x8_u(a + at), i16x8.mul(v128.load8x8_u(b + at), signs));
    const words = i16x8.narrow_i32x4_s(
      scale(i32x4.extend_low_i16x8_s(sums), divisors, offsets, twoTo23, twoTo31),
      scale(i32x4.extend_high_i16x8_s(sums), divisors, offsets, twoTo23, twoTo31),
    );
    v128.store64_lane(target + at, i8x16.narrow_i16x8_u(words, words), 0);
  }
}
