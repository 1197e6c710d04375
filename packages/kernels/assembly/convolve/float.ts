// @inline
function swapBytes(words: v128): v128 {
  return v128.or(i16x8.shl(words, 8), i16x8.shr_u(words, 8));
}

/** Turns `count` samples into floats. Samples of 1 and 2 bytes are unsigned, and those of 4 are signed. */
export function widenSamples(source: usize, target: usize, count: usize, size: i32, bigEndian: bool): void {
  const end = target + (count << 2);
  if (size == 1) {
    for (; target < end; source += 8, target += 32) {
      const words = v128.load8x8_u(source);
      v128.store(target, f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(words)));
      v128.store(target, f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(words)), 16);
    }
    return;
  }
  for (; target < end; source += size << 2, target += 16) {
    const samples = size == 4 ? v128.load(source) : v128.load16x4_u(source);
    v128.store(target, f32x4.convert_i32x4_s(bigEndian ? swapBytes(samples) : samples));
  }
}

/** Turns the first three bytes of each of `count` pixels into floats, and leaves the spare one out. */
export function widenThreeBands(source: usize, target: usize, count: usize): void {
  const end = source + (count << 2);
  do {
    const pixels = v128.load(source);
    v128.store(target, pickFloats(pixels, i32x4(0, 1, 2, 4)));
    v128.store(target, pickFloats(pixels, i32x4(5, 6, 8, 9)), 16);
    v128.store(target, pickFloats(pixels, i32x4(10, 12, 13, 14)), 32);
    target += 48;
  } while ((source += 16) < end);
}

// @inline
function pickFloats(bytes: v128, indices: v128): v128 {
  return f32x4.convert_i32x4_s(
    i8x16.swizzle(bytes, v128.or(indices, i32x4(0x80808000, 0x80808000, 0x80808000, 0x80808000))),
  );
}

/**
 * Truncates, with 0 for negative numbers and NaN. Adding 2²³ leaves the integer in the low bits, which is
 * cheaper than a saturating conversion; what is too large for that still comes out too large for a sample.
 */
// @inline
function truncateSmall(values: v128, zero: v128, twoTo23: v128): v128 {
  return i32x4.sub(f32x4.add(f32x4.floor(f32x4.pmax(zero, values)), twoTo23), twoTo23);
}

// @inline
function addProduct(sum: v128, samples: v128, weight: v128): v128 {
  return f32x4.add(sum, f32x4.mul(samples, weight));
}

/**
 * Convolves `count` floats into samples of `size` bytes. From `rows` to `rowsEnd` lie 32-bit words: the
 * number of taps in a row of the kernel, then each tap's distance in bytes and its weight. A row is summed
 * on its own before it joins the total, because the order of float additions shows in the result.
 */
export function convolveFloats(
  source: usize,
  target: usize,
  count: usize,
  rows: usize,
  rowsEnd: usize,
  bias: f32,
  size: i32,
  bigEndian: bool,
): void {
  const start = f32x4.splat(bias);
  const zero = f32x4.splat(0);
  const twoTo23 = v128.load32_splat(memory.data<f32>([8388608]));
  for (const end = source + (count << 2); source < end; source += 64, target += size << 4) {
    let total0 = start;
    let total1 = start;
    let total2 = start;
    let total3 = start;
    for (let row = rows; row < rowsEnd;) {
      let at = source + load<usize>(row, 4);
      let weight = v128.load32_splat(row, 8);
      let sum0 = f32x4.mul(v128.load(at), weight);
      let sum1 = f32x4.mul(v128.load(at, 16), weight);
      let sum2 = f32x4.mul(v128.load(at, 32), weight);
      let sum3 = f32x4.mul(v128.load(at, 48), weight);
      const next = row + 4 + (load<usize>(row) << 3);
      for (let tap = row + 12; tap < next; tap += 8) {
        at = source + load<usize>(tap);
        weight = v128.load32_splat(tap, 4);
        sum0 = addProduct(sum0, v128.load(at), weight);
        sum1 = addProduct(sum1, v128.load(at, 16), weight);
        sum2 = addProduct(sum2, v128.load(at, 32), weight);
        sum3 = addProduct(sum3, v128.load(at, 48), weight);
      }
      total0 = f32x4.add(total0, sum0);
      total1 = f32x4.add(total1, sum1);
      total2 = f32x4.add(total2, sum2);
      total3 = f32x4.add(total3, sum3);
      row = next;
    }

    if (size == 4) {
      v128.store(target, i32x4.trunc_sat_f32x4_s(f32x4.pmax(zero, total0)));
      v128.store(target, i32x4.trunc_sat_f32x4_s(f32x4.pmax(zero, total1)), 16);
      v128.store(target, i32x4.trunc_sat_f32x4_s(f32x4.pmax(zero, total2)), 32);
      v128.store(target, i32x4.trunc_sat_f32x4_s(f32x4.pmax(zero, total3)), 48);
      continue;
    }
    total0 = truncateSmall(total0, zero, twoTo23);
    total1 = truncateSmall(total1, zero, twoTo23);
    total2 = truncateSmall(total2, zero, twoTo23);
    total3 = truncateSmall(total3, zero, twoTo23);
    if (size == 1) {
      const left = i16x8.narrow_i32x4_s(total0, total1);
      v128.store(target, i8x16.narrow_i16x8_u(left, i16x8.narrow_i32x4_s(total2, total3)));
    } else {
      const left = i16x8.narrow_i32x4_u(total0, total1);
      const right = i16x8.narrow_i32x4_u(total2, total3);
      v128.store(target, bigEndian ? swapBytes(left) : left);
      v128.store(target, bigEndian ? swapBytes(right) : right, 16);
    }
  }
}
