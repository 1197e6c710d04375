/** Multiplies bytes in 16-bit lanes by a number given as three digits of base 256, and caps at 255. */
// @inline
function scale(values: v128, whole: v128, upper: v128, lower: v128, cap: v128): v128 {
  const fraction = i16x8.add(i16x8.mul(values, upper), i16x8.shr_u(i16x8.mul(values, lower), 8));
  return i16x8.min_u(i16x8.add(i16x8.mul(values, whole), i16x8.shr_u(fraction, 8)), cap);
}

/** Adds `percent` of its difference from `blurred` to each byte that differs by more than `threshold`. */
export function sharpen(
  count: usize,
  target: usize,
  source: usize,
  blurred: usize,
  percent: i32,
  threshold: u8,
): void {
  // Rounded up to 16 bits, the hundredths truncate as the exact ones do for every byte.
  const hundredths = ((abs(percent) % 100) * 65536 + 99) / 100;
  const whole = i16x8.splat(i16(abs(percent) / 100));
  const upper = i16x8.splat(i16(hundredths >> 8));
  const lower = i16x8.splat(i16(hundredths & 255));
  const cap = i16x8.splat(255);
  const limit = i8x16.splat(threshold);
  const reversed = i8x16.splat(percent < 0 ? -1 : 0);
  for (let at: usize = 0; at < count; at += 16) {
    const sharp = v128.load(source + at);
    const soft = v128.load(blurred + at);
    const brighter = i8x16.max_u(sharp, soft);
    let distance = i8x16.sub(brighter, i8x16.min_u(sharp, soft));
    distance = v128.andnot(distance, i8x16.le_u(distance, limit));
    const change = i8x16.narrow_i16x8_u(
      scale(i16x8.extend_low_i8x16_u(distance), whole, upper, lower, cap),
      scale(i16x8.extend_high_i8x16_u(distance), whole, upper, lower, cap),
    );
    const rises = v128.xor(i8x16.eq(brighter, sharp), reversed);
    const raised = i8x16.add_sat_u(sharp, v128.and(change, rises));
    v128.store(target + at, i8x16.sub_sat_u(raised, v128.andnot(change, rises)));
  }
}
