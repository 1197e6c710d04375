// The accurate integer DCT, with libjpeg's 13-bit weights and its rounding: rows first, keeping two bits of
// fraction, then columns. Inputs go in the pairs (0, 1), (3, 2), (7, 6), (4, 5), so that sums and differences
// of whole vectors make the butterflies.

import { even32, odd32, weigh, zipHigh32, zipLow32 } from "../shared/jpeg-lanes";
import { BLOCK_BYTES } from "../shared/jpeg-mcu";

// One pair of weights for each of the frequencies 0, 4, 2 and 6, then two for each of 1, 3, 5 and 7.
// prettier-ignore
const WEIGHTS = memory.data<i16>([
  8192, 8192, 8192, -8192, 10703, 4433, 4433, -10704,
  11363, 9633, 2260, 6437,
  9633, -2259, -6436, -11362,
  6437, -11362, 9633, 2261,
  2260, -6436, -11363, 9633,
]);
/** A half for each pass, and 1.5 × 2²³ as a float: adding it leaves the nearest integer in the low bits. */
const WORDS = memory.data<i32>([1 << 10, 1 << 14, 0x4b400000]);

const EXCESS: f64 = 1.000001;

/** The result of the row pass: four vectors for the upper rows, then four for the lower ones. */
const HALFWAY = memory.data(128, 16);

/**
 * Turns 64 steps, row by row, into 256 bytes of reciprocals. Each is a little too large: enough to round halves
 * away from zero, and too little to move any other quotient.
 */
export function prepareQuantizer(steps: usize, target: usize): void {
  for (let i: usize = 0; i < 64; i++) {
    const place = ((i & 4) << 3) + ((i >> 3) << 2) + (i & 3);
    store<f32>(target + (place << 2), <f32>(EXCESS / (8 * <f64>load<u16>(steps + (i << 1)))));
  }
}

// @inline
function quantize(values: v128, reciprocals: usize): v128 {
  return f32x4.add(
    f32x4.mul(f32x4.convert_i32x4_s(values), v128.load(reciprocals)),
    v128.load32_splat(WORDS, 8),
  );
}

/** Stores an even frequency and the next as vector `index` of the pass's result. */
// @inline
function finish(
  isRows: bool,
  even: v128,
  odd: v128,
  bias: v128,
  index: usize,
  reciprocals: usize,
  target: usize,
): void {
  const a = i32x4.shr_s(i32x4.add(even, bias), isRows ? 11 : 15);
  const b = i32x4.shr_s(i32x4.add(odd, bias), isRows ? 11 : 15);
  if (isRows) {
    v128.store(target + 16 * index, i16x8.narrow_i32x4_s(a, b));
    return;
  }
  const low = quantize(a, reciprocals + 32 * index);
  const high = i32x4.shl(quantize(b, reciprocals + 32 * index + 16), 16);
  v128.store(target + 16 * index, v128.shuffle<u16>(low, high, 0, 9, 2, 11, 4, 13, 6, 15));
}

// @inline
function weighOdd(outer: v128, inner: v128, index: usize): v128 {
  return i32x4.add(weigh(outer, WEIGHTS, index), weigh(inner, WEIGHTS, index + 1));
}

// @inline
function pass(
  isRows: bool,
  x01: v128,
  x32: v128,
  x76: v128,
  x45: v128,
  reciprocals: usize,
  target: usize,
): void {
  const bias = v128.load32_splat(WORDS + (isRows ? 0 : 4));
  const outerSums = i16x8.add(x01, x76);
  const innerSums = i16x8.add(x32, x45);
  const outer = i16x8.sub(x01, x76);
  const inner = i16x8.sub(x32, x45);
  const sums = i16x8.add(outerSums, innerSums);
  const differences = i16x8.sub(outerSums, innerSums);
  finish(isRows, weigh(sums, WEIGHTS, 0), weighOdd(outer, inner, 4), bias, 0, reciprocals, target);
  finish(isRows, weigh(differences, WEIGHTS, 2), weighOdd(outer, inner, 6), bias, 1, reciprocals, target);
  finish(isRows, weigh(sums, WEIGHTS, 1), weighOdd(outer, inner, 8), bias, 2, reciprocals, target);
  finish(isRows, weigh(differences, WEIGHTS, 3), weighOdd(outer, inner, 10), bias, 3, reciprocals, target);
}

// @inline
function loadPairs(row: usize): v128 {
  const samples = v128.load(row);
  return v128.shuffle<u16>(samples, samples, 0, 1, 3, 2, 7, 6, 4, 5);
}

// @inline
function rowPass(row0: usize, row1: usize, row2: usize, row3: usize, target: usize): void {
  const a = loadPairs(row0);
  const b = loadPairs(row1);
  const c = loadPairs(row2);
  const d = loadPairs(row3);
  const abLeft = zipLow32(a, b);
  const cdLeft = zipLow32(c, d);
  const abRight = zipHigh32(a, b);
  const cdRight = zipHigh32(c, d);
  const x01 = v128.shuffle<u64>(abLeft, cdLeft, 0, 2);
  const x32 = v128.shuffle<u64>(abLeft, cdLeft, 1, 3);
  const x76 = v128.shuffle<u64>(abRight, cdRight, 0, 2);
  const x45 = v128.shuffle<u64>(abRight, cdRight, 1, 3);
  pass(true, x01, x32, x76, x45, 0, target);
}

// @inline
function columnPass(source: usize, reciprocals: usize, target: usize): void {
  const a = v128.load(source);
  const b = v128.load(source, 16);
  const c = v128.load(source, 64);
  const d = v128.load(source, 80);
  pass(false, even32(a, b), odd32(a, b), even32(c, d), odd32(c, d), reciprocals, target);
}

/** Turns `count` squares of samples that lie side by side into quantised blocks. */
export function forwardDct(
  samples: usize,
  stride: usize,
  count: i32,
  reciprocals: usize,
  block: usize,
): void {
  for (; count > 0; count--, samples += 16, block += BLOCK_BYTES) {
    rowPass(samples, samples + stride, samples + 3 * stride, samples + 2 * stride, HALFWAY);
    rowPass(
      samples + 7 * stride,
      samples + 6 * stride,
      samples + 4 * stride,
      samples + 5 * stride,
      HALFWAY + 64,
    );
    columnPass(HALFWAY, reciprocals, block);
    columnPass(HALFWAY + 32, reciprocals + 128, block + 64);
  }
}
