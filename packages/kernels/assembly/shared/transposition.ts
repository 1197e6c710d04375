// Swaps the rows and columns of a matrix by interleaving vectors.

/** Alternates the elements, of `size` bytes, in the lower halves of two vectors. */
// @inline
export function zipLow(a: v128, b: v128, size: i32): v128 {
  if (size == 1) return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  if (size == 2) return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
  return v128.shuffle<u32>(a, b, 0, 4, 1, 5);
}

// @inline
export function zipHigh(a: v128, b: v128, size: i32): v128 {
  if (size == 1) return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  if (size == 2) return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
  return v128.shuffle<u32>(a, b, 2, 6, 3, 7);
}

/** Four rows of four words. */
// @inline
function transposeWords(source: usize, sourceStride: i32, target: usize, targetStride: i32): void {
  const r0 = v128.load(source);
  const r1 = v128.load(source + sourceStride);
  const r2 = v128.load(source + 2 * sourceStride);
  const r3 = v128.load(source + 3 * sourceStride);
  const a0 = zipLow(r0, r2, 4);
  const a1 = zipHigh(r0, r2, 4);
  const a2 = zipLow(r1, r3, 4);
  const a3 = zipHigh(r1, r3, 4);
  v128.store(target, zipLow(a0, a2, 4));
  v128.store(target + targetStride, zipHigh(a0, a2, 4));
  v128.store(target + 2 * targetStride, zipLow(a1, a3, 4));
  v128.store(target + 3 * targetStride, zipHigh(a1, a3, 4));
}

/** Stores the `index`th vector of the result: one row of 16-bit elements, or two rows of bytes. */
// @inline
function storeNarrow(target: usize, stride: i32, index: i32, vector: v128, size: i32): void {
  if (size == 2) {
    v128.store(target + index * stride, vector);
  } else {
    v128.store64_lane(target + 2 * index * stride, vector, 0);
    v128.store64_lane(target + (2 * index + 1) * stride, vector, 1);
  }
}

/** Eight rows of 16 bytes, in three rounds that each zip row `i` with row `i + 4`. */
// @inline
function transposeNarrow(source: usize, step: i32, target: usize, stride: i32, size: i32): void {
  const r0 = v128.load(source);
  const r1 = v128.load(source + step);
  const r2 = v128.load(source + 2 * step);
  const r3 = v128.load(source + 3 * step);
  const r4 = v128.load(source + 4 * step);
  const r5 = v128.load(source + 5 * step);
  const r6 = v128.load(source + 6 * step);
  const r7 = v128.load(source + 7 * step);
  finishNarrow(
    target,
    stride,
    0,
    zipLow(r0, r4, size),
    zipLow(r1, r5, size),
    zipLow(r2, r6, size),
    zipLow(r3, r7, size),
    size,
  );
  finishNarrow(
    target,
    stride,
    4,
    zipHigh(r0, r4, size),
    zipHigh(r1, r5, size),
    zipHigh(r2, r6, size),
    zipHigh(r3, r7, size),
    size,
  );
}

// @inline
function finishNarrow(
  target: usize,
  stride: i32,
  first: i32,
  a0: v128,
  a1: v128,
  a2: v128,
  a3: v128,
  size: i32,
): void {
  const b0 = zipLow(a0, a2, size);
  const b1 = zipHigh(a0, a2, size);
  const b2 = zipLow(a1, a3, size);
  const b3 = zipHigh(a1, a3, size);
  storeNarrow(target, stride, first, zipLow(b0, b2, size), size);
  storeNarrow(target, stride, first + 1, zipHigh(b0, b2, size), size);
  storeNarrow(target, stride, first + 2, zipLow(b1, b3, size), size);
  storeNarrow(target, stride, first + 3, zipHigh(b1, b3, size), size);
}

/**
 * Turns 16 bytes of each of `rows` rows into `16 / size` rows of `rows` elements.
 * It reads and writes as if `rows` were rounded up to a multiple of 8, or of 4 for words.
 */
export function transposeBand(
  source: usize,
  sourceStride: i32,
  target: usize,
  targetStride: i32,
  rows: i32,
  size: i32,
): void {
  if (size == 4) {
    for (let y = 0; y < rows; y += 4)
      transposeWords(source + y * sourceStride, sourceStride, target + 4 * y, targetStride);
  }
  if (size == 2) {
    for (let y = 0; y < rows; y += 8)
      transposeNarrow(source + y * sourceStride, sourceStride, target + 2 * y, targetStride, 2);
  }
  if (size == 1) {
    for (let y = 0; y < rows; y += 8)
      transposeNarrow(source + y * sourceStride, sourceStride, target + y, targetStride, 1);
  }
}
