// The parts of BC1 to BC5, from the Khronos Data Format Specification (S3TC and RGTC). Each part is a small palette
// between two ends, which fits in one vector, and the indices pick from it by a swizzle. Divisions round down.

/** The bands of a 5:6:5 colour, twice, as 16-bit lanes. */
// @inline
export function widen(color: u32, withZeros: bool): v128 {
  const high = ((color >> 8) & 0xf8) | ((color << 5) & 0xfc00) | ((color << 19) & 0xf80000);
  const low = withZeros ? 0 : ((high >> 5) & 0x070007) | ((high >> 6) & 0x300);
  return i16x8.extend_low_i8x16_u(i32x4.splat(high | low | 0xff000000));
}

/** The four colours of a block. With `mayBeClear`, ends in rising order give three, and a transparent one. */
// @inline
export function colorsOf(block: usize, mayBeClear: bool, withZeros: bool): v128 {
  const first: u32 = load<u16>(block);
  const second: u32 = load<u16>(block, 2);
  const a = widen(first, withZeros);
  const b = widen(second, withZeros);
  const ends = i64x2.shuffle(a, b, 0, 2);
  const sum = i16x8.add(a, b);
  if (mayBeClear && first <= second)
    return i8x16.narrow_i16x8_u(ends, i64x2.replace_lane(i16x8.shr_u(sum, 1), 1, 0));
  // The multiplication rounds to the nearest, so one less before it rounds down.
  const thirds = i16x8.q15mulr_sat_s(i16x8.sub(i16x8.add(sum, ends), i16x8.splat(1)), i16x8.splat(10923));
  return i8x16.narrow_i16x8_u(ends, thirds);
}

/** The sixteen levels of a block of explicit alpha. */
// @inline
export function nibblesOf(block: usize): v128 {
  const bytes = v128.load8x8_u(block);
  const nibbles = v128.and(v128.or(bytes, i16x8.shl(bytes, 4)), i8x16.splat(15));
  return v128.or(nibbles, i8x16.shl(nibbles, 4));
}

/** Eight indices of three bits, from three bytes. */
// @inline
function eightIndices(at: usize): v128 {
  const pairs = i8x16.swizzle(v128.load32_zero(at), i8x16(0, 1, 0, 1, 0, 1, 1, 2, 1, 2, 1, 2, 2, 3, 2, 3));
  return i16x8.shr_u(i16x8.mul(pairs, i16x8(8192, 1024, 128, 4096, 512, 64, 2048, 256)), 13);
}

/** The sixteen levels of an interpolated block. Signed ones are offset by 128. */
// @inline
export function levelsOf(block: usize, isSigned: bool): v128 {
  const first = <i16>(load<u8>(block) ^ (isSigned ? 128 : 0));
  const second = <i16>(load<u8>(block, 1) ^ (isSigned ? 128 : 0));
  const hasEight = first > second;
  const sums = i16x8.add(
    i16x8.mul(i16x8.splat(first), hasEight ? i16x8(7, 0, 6, 5, 4, 3, 2, 1) : i16x8(5, 0, 4, 3, 2, 1, 0, 0)),
    i16x8.mul(i16x8.splat(second), hasEight ? i16x8(0, 7, 1, 2, 3, 4, 5, 6) : i16x8(0, 5, 1, 2, 3, 4, 0, 0)),
  );
  const levels = hasEight
    ? i16x8.q15mulr_sat_s(i16x8.sub(sums, i16x8.splat(3)), i16x8.splat(4681))
    : i16x8.replace_lane(i16x8.q15mulr_sat_s(i16x8.sub(sums, i16x8.splat(2)), i16x8.splat(6554)), 7, 255);
  const indices = i8x16.narrow_i16x8_u(eightIndices(block + 2), eightIndices(block + 5));
  return i8x16.swizzle(i8x16.narrow_i16x8_u(levels, levels), indices);
}

/** The first four of sixteen levels, one in each 32-bit lane. */
// @inline
function firstRow(levels: v128): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(levels));
}

// @inline
function laterRows(levels: v128): v128 {
  return i32x4.shuffle(levels, levels, 1, 2, 3, 0);
}

// @inline
export function storeColors(
  out: usize,
  stride: usize,
  block: usize,
  colors: v128,
  alpha: v128,
  hasAlpha: bool,
): void {
  for (let y: usize = 0; y < 4; y++) {
    const shifted = i16x8.mul(v128.load8_splat(block + y, 4), i16x8(64, 64, 16, 16, 4, 4, 1, 1));
    const starts = v128.and(i16x8.shr_u(shifted, 4), i16x8.splat(12));
    let row = i8x16.swizzle(colors, v128.or(v128.or(starts, i16x8.shl(starts, 8)), i32x4.splat(0x03020100)));
    if (hasAlpha) {
      row = v128.or(v128.and(row, i32x4.splat(0xffffff)), i32x4.shl(firstRow(alpha), 24));
      alpha = laterRows(alpha);
    }
    v128.store(out + y * stride, row);
  }
}

// @inline
export function storeGrey(out: usize, stride: usize, levels: v128): void {
  for (let y: usize = 0; y < 4; y++) {
    v128.store32_lane(out + y * stride, levels, 0);
    levels = laterRows(levels);
  }
}

// @inline
export function storeTwoBands(out: usize, stride: usize, red: v128, green: v128, blue: i32): void {
  const rest = i32x4.splat((blue << 16) | 0xff000000);
  for (let y: usize = 0; y < 4; y++) {
    v128.store(out + y * stride, v128.or(v128.or(firstRow(red), i32x4.shl(firstRow(green), 8)), rest));
    red = laterRows(red);
    green = laterRows(green);
  }
}
