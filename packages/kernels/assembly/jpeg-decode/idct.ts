// The accurate integer inverse DCT, with libjpeg's 13-bit weights and its rounding: columns first, keeping two
// bits of fraction, then rows. Smaller outputs average the samples of the full one, with weights of their own.

import {
  even32,
  odd32,
  weigh,
  zipHigh8,
  zipHigh16,
  zipHigh32,
  zipLow8,
  zipLow16,
  zipLow32,
} from "../shared/jpeg-lanes";

// Pairs of weights, in the order of their use below.
// prettier-ignore
const EIGHT = memory.data<i16>([
  1, 1, 1, -1, 10703, 4433, 4433, -10704,
  6437, 9633, 9633, -6436,
  4926, -7373, -20995, 4177, -4176, -20995, -7373, -4927,
]);
const FOUR = memory.data<i16>([
  16384, 0, 15137, -6270, 20995, -4176, -4926, 7373, 8697, -1730, 11893, -17799,
]);
const TWO = memory.data<i16>([-32768, 0, 29692, -5906, 6967, -10426]);

/** For each size, a half to round the columns, and a half and the level shift of 128 for the rows. */
const BIASES = memory.data<i32>([1 << 10, 257 << 17, 1 << 11, 257 << 18, 1 << 12, 257 << 19]);

/** The result of the column pass: four vectors for the even columns, then four for the odd ones. */
const HALFWAY = memory.data(128, 16);

// @inline
function narrow(a: v128, b: v128, shift: i32): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(a, shift), i32x4.shr_s(b, shift));
}

// @inline
function weighOdd(f17: v128, f53: v128, weights: usize, index: usize): v128 {
  return i32x4.add(weigh(f17, weights, index), weigh(f53, weights, index + 1));
}

/** Transforms four columns into `HALFWAY` at `target`, or four rows into samples. */
// @inline
function toEight(
  isRows: bool,
  f04: v128,
  f26: v128,
  f17: v128,
  f53: v128,
  bias: v128,
  target: usize,
  stride: usize,
): void {
  // Sums of two frequencies wrap at 16 bits, as in libjpeg-turbo, so that even damaged blocks come out the same.
  const sum = i32x4.add(i32x4.shr_s(i32x4.shl(weigh(f04, EIGHT, 0), 16), 3), bias);
  const difference = i32x4.add(i32x4.shr_s(i32x4.shl(weigh(f04, EIGHT, 1), 16), 3), bias);
  const outer = weigh(f26, EIGHT, 2);
  const inner = weigh(f26, EIGHT, 3);
  const even0 = i32x4.add(sum, outer);
  const even1 = i32x4.add(difference, inner);
  const even2 = i32x4.sub(difference, inner);
  const even3 = i32x4.sub(sum, outer);
  const oddSums = i16x8.add(f17, f53);
  const shared02 = weigh(oddSums, EIGHT, 4);
  const shared13 = weigh(oddSums, EIGHT, 5);
  const odd0 = i32x4.add(weigh(f17, EIGHT, 6), shared02);
  const odd1 = i32x4.add(weigh(f53, EIGHT, 7), shared13);
  const odd2 = i32x4.add(weigh(f53, EIGHT, 8), shared02);
  const odd3 = i32x4.add(weigh(f17, EIGHT, 9), shared13);
  if (!isRows) {
    v128.store(target, narrow(i32x4.add(even0, odd0), i32x4.add(even1, odd1), 11));
    v128.store(target, narrow(i32x4.sub(even1, odd1), i32x4.sub(even0, odd0), 11), 48);
    v128.store(target, narrow(i32x4.add(even2, odd2), i32x4.add(even3, odd3), 11), 16);
    v128.store(target, narrow(i32x4.sub(even3, odd3), i32x4.sub(even2, odd2), 11), 32);
    return;
  }
  const x0426 = i8x16.narrow_i16x8_u(
    narrow(i32x4.add(even0, odd0), i32x4.sub(even3, odd3), 18),
    narrow(i32x4.add(even2, odd2), i32x4.sub(even1, odd1), 18),
  );
  const x1537 = i8x16.narrow_i16x8_u(
    narrow(i32x4.add(even1, odd1), i32x4.sub(even2, odd2), 18),
    narrow(i32x4.add(even3, odd3), i32x4.sub(even0, odd0), 18),
  );
  const x0145 = zipLow8(x0426, x1537);
  const x2367 = zipHigh8(x0426, x1537);
  const left = zipLow16(x0145, x2367);
  const right = zipHigh16(x0145, x2367);
  const upper = zipLow32(left, right);
  const lower = zipHigh32(left, right);
  v128.store64_lane(target, upper, 0);
  v128.store64_lane(target + stride, upper, 1);
  v128.store64_lane(target + 2 * stride, lower, 0);
  v128.store64_lane(target + 3 * stride, lower, 1);
}

// @inline
function toFour(
  isRows: bool,
  f04: v128,
  f26: v128,
  f17: v128,
  f53: v128,
  bias: v128,
  target: usize,
  stride: usize,
): void {
  const mean = i32x4.add(weigh(f04, FOUR, 0), bias);
  const swing = weigh(f26, FOUR, 1);
  const even0 = i32x4.add(mean, swing);
  const even1 = i32x4.sub(mean, swing);
  const odd0 = weighOdd(f17, f53, FOUR, 2);
  const odd1 = weighOdd(f17, f53, FOUR, 4);
  if (!isRows) {
    v128.store(target, narrow(i32x4.add(even0, odd0), i32x4.add(even1, odd1), 12));
    v128.store(target, narrow(i32x4.sub(even1, odd1), i32x4.sub(even0, odd0), 12), 16);
    return;
  }
  const x02 = narrow(i32x4.add(even0, odd0), i32x4.sub(even1, odd1), 19);
  const x13 = narrow(i32x4.add(even1, odd1), i32x4.sub(even0, odd0), 19);
  const x01 = zipLow16(x02, x13);
  const x23 = zipHigh16(x02, x13);
  const rows = i8x16.narrow_i16x8_u(zipLow32(x01, x23), zipHigh32(x01, x23));
  v128.store32_lane(target, rows, 0);
  v128.store32_lane(target + stride, rows, 1);
  v128.store32_lane(target + 2 * stride, rows, 2);
  v128.store32_lane(target + 3 * stride, rows, 3);
}

// @inline
function toTwo(
  isRows: bool,
  f04: v128,
  f17: v128,
  f53: v128,
  bias: v128,
  target: usize,
  stride: usize,
): void {
  const mean = i32x4.sub(bias, weigh(f04, TWO, 0));
  const odd = weighOdd(f17, f53, TWO, 1);
  const both = narrow(i32x4.add(mean, odd), i32x4.sub(mean, odd), isRows ? 20 : 13);
  if (!isRows) {
    v128.store(target, both);
    return;
  }
  const bytes = i8x16.narrow_i16x8_u(both, both);
  const rows = zipLow8(bytes, v128.shuffle<u32>(bytes, bytes, 1, 1, 1, 1));
  v128.store16_lane(target, rows, 0);
  v128.store16_lane(target + stride, rows, 1);
}

// @inline
function pass(
  size: i32,
  isRows: bool,
  f04: v128,
  f26: v128,
  f17: v128,
  f53: v128,
  bias: v128,
  target: usize,
  stride: usize,
): void {
  if (size == 8) toEight(isRows, f04, f26, f17, f53, bias, target, stride);
  else if (size == 4) toFour(isRows, f04, f26, f17, f53, bias, target, stride);
  else toTwo(isRows, f04, f17, f53, bias, target, stride);
}

// @inline
function columnPass(size: i32, block: usize, quantizer: usize, bias: v128, target: usize): void {
  const f04 = i16x8.mul(v128.load(block), v128.load(quantizer));
  const f26 = i16x8.mul(v128.load(block, 32), v128.load(quantizer, 32));
  const f17 = i16x8.mul(v128.load(block, 64), v128.load(quantizer, 64));
  const f53 = i16x8.mul(v128.load(block, 96), v128.load(quantizer, 96));
  pass(size, false, f04, f26, f17, f53, bias, target, 0);
}

// @inline
function rowPass(size: i32, source: usize, bias: v128, target: usize, stride: usize): void {
  const a = v128.load(source);
  const b = v128.load(source, 16);
  const c = v128.load(source, 64);
  const d = v128.load(source, 80);
  pass(size, true, even32(a, b), odd32(a, b), even32(c, d), odd32(c, d), bias, target, stride);
}

/** Whether there are coefficients below the first row, which lies in the low halves of the first eight words. */
// @inline
function variesDown(block: usize, firstRows: v128): bool {
  let any = v128.or(i32x4.shr_u(firstRows, 16), v128.or(v128.load(block, 32), v128.load(block, 48)));
  any = v128.or(any, v128.or(v128.load(block, 64), v128.load(block, 80)));
  return v128.any_true(v128.or(any, v128.or(v128.load(block, 96), v128.load(block, 112))));
}

/** The column pass for four columns that are constant. */
// @inline
function repeatDown(block: usize, quantizer: usize, target: usize): void {
  const levels = i32x4.shl(i16x8.mul(v128.load(block), v128.load(quantizer)), 18);
  const twoRows = narrow(levels, levels, 16);
  v128.store(target, twoRows);
  v128.store(target, twoRows, 16);
  v128.store(target, twoRows, 32);
  v128.store(target, twoRows, 48);
}

// @inline
function fillFlat(size: i32, dc: i32, target: usize, stride: usize): void {
  const level = i16x8.splat(<i16>(((<i32>(<i16>(dc << 2)) + 16) >> 5) + 128));
  const samples = i8x16.narrow_i16x8_u(level, level);
  for (let y = 0; y < size; y++, target += stride) v128.store64_lane(target, samples, 0);
}

// @inline
function transformRow(
  size: i32,
  block: usize,
  step: usize,
  count: i32,
  quantizer: usize,
  target: usize,
  stride: usize,
): void {
  const extraBits = size == 8 ? 0 : size == 4 ? 1 : 2;
  const columnBias = v128.load32_splat(BIASES + (extraBits << 3));
  const rowBias = v128.load32_splat(BIASES + (extraBits << 3), 4);

  for (; count > 0; count--, block += step, target += size) {
    const odd = v128.load(block, 16);
    if (size > 1 && variesDown(block, v128.or(v128.load(block), odd))) {
      columnPass(size, block, quantizer, columnBias, HALFWAY);
      columnPass(size, block + 16, quantizer + 16, columnBias, HALFWAY + 64);
    } else if (size > 1 && v128.any_true(v128.or(v128.load(block, 4), odd))) {
      repeatDown(block, quantizer, HALFWAY);
      repeatDown(block + 16, quantizer + 16, HALFWAY + 64);
    } else {
      fillFlat(size, <i32>load<i16>(block) * load<i16>(quantizer), target, stride);
      continue;
    }
    rowPass(size, HALFWAY, rowBias, target, stride);
    if (size == 8) rowPass(size, HALFWAY + 32, rowBias, target + 4 * stride, stride);
  }
}

/** Turns `count` blocks, `step` bytes apart, into squares of `size` samples (8, 4, 2 or 1), side by side. */
export function inverseDct(
  blocks: usize,
  step: usize,
  count: i32,
  quantizer: usize,
  size: i32,
  target: usize,
  stride: usize,
): void {
  if (size == 8) transformRow(8, blocks, step, count, quantizer, target, stride);
  else if (size == 4) transformRow(4, blocks, step, count, quantizer, target, stride);
  else if (size == 2) transformRow(2, blocks, step, count, quantizer, target, stride);
  else transformRow(1, blocks, step, count, quantizer, target, stride);
}
