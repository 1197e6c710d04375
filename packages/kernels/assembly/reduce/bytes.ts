// Averages cells of eight-bit samples: first down the columns, then across their sums.

/** Sums the columns of up to 257 rows, which is what the 16-bit sums hold. */
export function sumColumns(source: usize, stride: i32, rowBytes: i32, rows: i32, sums: usize): void {
  const height = rows * stride;
  for (const end = source + rowBytes; source < end; source += 32, sums += 64) {
    let sum0 = v128.load8x8_u(source),
      sum1 = v128.load8x8_u(source, 8);
    let sum2 = v128.load8x8_u(source, 16),
      sum3 = v128.load8x8_u(source, 24);
    for (let at = source + stride, last = source + height; at < last; at += stride) {
      sum0 = i16x8.add(sum0, v128.load8x8_u(at));
      sum1 = i16x8.add(sum1, v128.load8x8_u(at, 8));
      sum2 = i16x8.add(sum2, v128.load8x8_u(at, 16));
      sum3 = i16x8.add(sum3, v128.load8x8_u(at, 24));
    }
    v128.store(sums, sum0);
    v128.store(sums, sum1, 16);
    v128.store(sums, sum2, 32);
    v128.store(sums, sum3, 48);
  }
}

/** Adds 16-bit sums to 32-bit totals, for cells that are taller than a strip. */
export function addToTotals(sums: usize, totals: usize, count: i32): void {
  for (const end = sums + 2 * count; sums < end; sums += 8, totals += 16) {
    v128.store(totals, i32x4.add(v128.load(totals), v128.load16x4_u(sums)));
  }
}

// @inline
function addPixel<Sum>(total: v128, sums: usize): v128 {
  return i32x4.add(total, sizeof<Sum>() == 2 ? v128.load16x4_u(sums) : v128.load(sums));
}

// @inline
function divide(total: v128, reciprocal: v128): v128 {
  return i32x4.shr_u(i32x4.mul(total, reciprocal), 24);
}

// @inline
function averagePixels<Sum>(
  sums: usize,
  target: usize,
  bytes: i32,
  width: i32,
  half: v128,
  reciprocal: v128,
): void {
  const step = 4 * sizeof<Sum>() * width;
  const end = target + bytes;
  do {
    let a = half,
      b = half,
      c = half,
      d = half;
    const last = sums + step;
    do {
      a = addPixel<Sum>(a, sums);
      b = addPixel<Sum>(b, sums + step);
      c = addPixel<Sum>(c, sums + 2 * step);
      d = addPixel<Sum>(d, sums + 3 * step);
      sums += 4 * sizeof<Sum>();
    } while (sums < last);
    const first = i16x8.narrow_i32x4_s(divide(a, reciprocal), divide(b, reciprocal));
    const second = i16x8.narrow_i32x4_s(divide(c, reciprocal), divide(d, reciprocal));
    v128.store(target, i8x16.narrow_i16x8_u(first, second));
    sums += 3 * step;
    target += 16;
  } while (target < end);
}

// @inline
function averageSingles<Sum>(
  sums: usize,
  target: usize,
  count: i32,
  width: i32,
  half: v128,
  reciprocal: v128,
): void {
  const step = sizeof<Sum>() * width;
  const end = target + count;
  do {
    let a = 0,
      b = 0,
      c = 0,
      d = 0;
    const last = sums + step;
    do {
      a += <i32>load<Sum>(sums);
      b += <i32>load<Sum>(sums + step);
      c += <i32>load<Sum>(sums + 2 * step);
      d += <i32>load<Sum>(sums + 3 * step);
      sums += sizeof<Sum>();
    } while (sums < last);
    storeTopBytes(target, i32x4.mul(i32x4.add(i32x4(a, b, c, d), half), reciprocal));
    sums += 3 * step;
    target += 4;
  } while (target < end);
}

/** Writes `count` averages of `width` column sums each. A cell has `area` pixels. */
export function average(
  sums: usize,
  sumSize: i32,
  target: usize,
  count: i32,
  width: i32,
  area: i32,
  pixelSize: i32,
): void {
  // Pillow divides by way of this reciprocal, which it computes in single precision.
  const reciprocal = i32x4.splat(<i32>(<f32>16777216 / <f32>area));
  const half = i32x4.splat(area >> 1);
  // Columns that are averaged one by one may as well be the bands of a wider pixel.
  if (pixelSize == 4 || width == 1) {
    if (sumSize == 2) averagePixels<u16>(sums, target, count * pixelSize, width, half, reciprocal);
    else averagePixels<u32>(sums, target, count * pixelSize, width, half, reciprocal);
  } else {
    if (sumSize == 2) averageSingles<u16>(sums, target, count, width, half, reciprocal);
    else averageSingles<u32>(sums, target, count, width, half, reciprocal);
  }
}

// @inline
function storeTopBytes(target: usize, words: v128): void {
  v128.store32_lane(target, i8x16.swizzle(words, i8x16(3, 7, 11, 15, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)), 0);
}

/** Adds each pixel of a vector to its neighbour, giving 16-bit lanes. */
// @inline
function addNeighbours(pixels: v128, pixelSize: i32): v128 {
  if (pixelSize == 4)
    pixels = i8x16.swizzle(pixels, i8x16(0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15));
  return i16x8.extadd_pairwise_i8x16_u(pixels);
}

// @inline
function halveVector(source: usize, rowBytes: i32, pixelSize: i32): v128 {
  const upper = addNeighbours(v128.load(source), pixelSize);
  const lower = addNeighbours(v128.load(source + rowBytes), pixelSize);
  return i16x8.shr_u(i16x8.add(i16x8.add(upper, lower), i16x8.splat(2)), 2);
}

// @inline
function halveAs(source: usize, rowBytes: i32, target: usize, count: i32, pixelSize: i32): void {
  const end = target + count * pixelSize;
  do {
    const first = halveVector(source, rowBytes, pixelSize);
    v128.store(target, i8x16.narrow_i16x8_u(first, halveVector(source + 16, rowBytes, pixelSize)));
    target += 16;
    source += 32;
  } while (target < end);
}

/** The commonest case in one step: `count` averages of two by two pixels. */
export function halve(source: usize, rowBytes: i32, target: usize, count: i32, pixelSize: i32): void {
  if (pixelSize == 1) halveAs(source, rowBytes, target, count, 1);
  if (pixelSize == 4) halveAs(source, rowBytes, target, count, 4);
}
