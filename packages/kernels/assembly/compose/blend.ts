/** Adding this to a small whole float leaves its value in the low bits, faster than a conversion does. */
const MAGIC: f32 = 12582912;

// @inline
function interpolate(start: v128, difference: v128, alpha: v128): v128 {
  const value = f32x4.add(f32x4.convert_i32x4_s(start), f32x4.mul(alpha, f32x4.convert_i32x4_s(difference)));
  const magic = f32x4.splat(MAGIC);
  return i32x4.sub(f32x4.add(f32x4.floor(value), magic), magic);
}

/** `first + alpha * (second - first)` in single precision, truncated and clamped. */
export function blend(first: usize, second: usize, output: usize, length: usize, alpha: f32): void {
  // Past 256, any difference already saturates.
  const alphas = f32x4.splat(max<f32>(-256, min<f32>(256, alpha)));
  let at: usize = 0;
  do {
    const start = v128.load8x8_u(first + at);
    const difference = i16x8.sub(v128.load8x8_u(second + at), start);
    const low = interpolate(i32x4.extend_low_i16x8_s(start), i32x4.extend_low_i16x8_s(difference), alphas);
    const high = interpolate(i32x4.extend_high_i16x8_s(start), i32x4.extend_high_i16x8_s(difference), alphas);
    const words = i16x8.narrow_i32x4_s(low, high);
    v128.store64_lane(output + at, i8x16.narrow_i16x8_u(words, words), 0);
    at += 8;
  } while (at < length);
}
