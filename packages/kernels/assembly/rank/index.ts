// Order statistics of square windows. `source` is the corner of the first window, `step` the bytes from a
// pixel to the next, and `words` says that samples are 32-bit integers, not bytes.

import { bisect } from "./bisect";
import { extremes } from "./extremes";
import { median3 } from "./median3";

export { commonestByHistogram, rankByHistogram } from "./histogram";

/** Maps floats to integers of the same order, or back. */
export function orderFloats(at: usize, bytes: usize): void {
  for (const end = at + bytes; at < end; at += 16) {
    const bits = v128.load(at);
    v128.store(at, v128.xor(bits, i32x4.shr_u(i32x4.shr_s(bits, 31), 1)));
  }
}

/** Maps unsigned bytes to signed ones of the same order, or back. */
export function orderBytes(at: usize, bytes: usize): void {
  const signs = i8x16.splat(-128);
  for (const end = at + bytes; at < end; at += 16) v128.store(at, v128.xor(v128.load(at), signs));
}

/** The largest or the smallest sample of each window. Overwrites `source`. */
export function extremeOfWindows(
  source: usize,
  target: usize,
  stride: usize,
  height: usize,
  step: usize,
  size: usize,
  words: bool,
  largest: bool,
): void {
  if (words) extremes<i32>(source, target, stride, height, step, size, largest);
  else extremes<u8>(source, target, stride, height, step, size, largest);
}

export function medianOfNine(
  source: usize,
  target: usize,
  stride: usize,
  height: usize,
  step: usize,
  words: bool,
): void {
  if (words) median3<i32>(source, target, stride, height, step);
  else median3<u8>(source, target, stride, height, step);
}

/** Any rank of signed samples, for `rowBytes` of each row. Bytes allow windows of up to 127 samples. */
export function rankByBisection(
  source: usize,
  target: usize,
  stride: usize,
  rowBytes: usize,
  height: usize,
  step: usize,
  size: usize,
  words: bool,
  rank: i32,
): void {
  for (let row: usize = 0; row < height * stride; row += stride) {
    for (let at = row; at < row + rowBytes; at += 32) {
      if (words) bisect<i32>(source + at, target + at, stride, step, size, rank);
      else bisect<i8>(source + at, target + at, stride, step, size, i8(rank));
    }
  }
}
