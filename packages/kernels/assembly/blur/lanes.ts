// Moves bytes between a tile and lines of vectors. The tile has 32 bytes to spare in each row, and 8 rows.

import { zipHigh, zipLow } from "../shared/transposition";

const BLOCK = memory.data(128, 16);

/**
 * Riffles the 128 bytes of eight vectors like a deck of cards. A round rotates the seven bits of each
 * byte's index by one, so three rounds transpose 8 rows of 16, and four more bring them back.
 */
// @inline
function riffle(source: usize, sourceStep: i32, target: usize, targetStep: i32, rounds: i32): void {
  let a = v128.load(source);
  let b = v128.load(source + sourceStep);
  let c = v128.load(source + 2 * sourceStep);
  let d = v128.load(source + 3 * sourceStep);
  let e = v128.load(source + 4 * sourceStep);
  let f = v128.load(source + 5 * sourceStep);
  let g = v128.load(source + 6 * sourceStep);
  let h = v128.load(source + 7 * sourceStep);
  for (let round = 0; round < rounds; round++) {
    const ae = zipHigh(a, e, 1);
    a = zipLow(a, e, 1);
    e = zipLow(c, g, 1);
    const cg = zipHigh(c, g, 1);
    c = zipLow(b, f, 1);
    const bf = zipHigh(b, f, 1);
    g = zipLow(d, h, 1);
    h = zipHigh(d, h, 1);
    b = ae;
    d = bf;
    f = cg;
  }
  v128.store(target, a);
  v128.store(target + targetStep, b);
  v128.store(target + 2 * targetStep, c);
  v128.store(target + 3 * targetStep, d);
  v128.store(target + 4 * targetStep, e);
  v128.store(target + 5 * targetStep, f);
  v128.store(target + 6 * targetStep, g);
  v128.store(target + 7 * targetStep, h);
}

/**
 * Makes a vector of each column of bytes in eight rows. Of each four, one lies `pitch` bytes after the
 * other, and the next four lie `advance` bytes on: that gives four lines of bands, or one of single bytes.
 */
export function gatherRows(
  source: usize,
  stride: i32,
  rowBytes: usize,
  lines: usize,
  pitch: i32,
  advance: i32,
): void {
  for (const end = source + rowBytes; source < end; source += 16) {
    riffle(source, stride, BLOCK, 16, 3);
    for (let at = BLOCK; at < BLOCK + 128; at += 32, lines += advance) {
      v128.store(lines, v128.load8x8_u(at));
      v128.store(lines + pitch, v128.load8x8_u(at, 8));
      v128.store(lines + 2 * pitch, v128.load8x8_u(at, 16));
      v128.store(lines + 3 * pitch, v128.load8x8_u(at, 24));
    }
  }
}

export function scatterRows(
  target: usize,
  stride: i32,
  rowBytes: usize,
  lines: usize,
  pitch: i32,
  advance: i32,
): void {
  for (const end = target + rowBytes; target < end; target += 16) {
    for (let at = BLOCK; at < BLOCK + 128; at += 32, lines += advance) {
      v128.store(at, i8x16.narrow_i16x8_u(v128.load(lines), v128.load(lines + pitch)));
      v128.store(at, i8x16.narrow_i16x8_u(v128.load(lines + 2 * pitch), v128.load(lines + 3 * pitch)), 16);
    }
    riffle(BLOCK, 16, target, stride, 4);
  }
}

/** Makes four lines of 32 bytes in each row: line `n` has byte `n` of eight four-byte pixels. */
export function gatherColumns(source: usize, stride: i32, height: usize, lines: usize, pitch: i32): void {
  const lowBytes = v128.load16_splat(memory.data<u16>([0xff]));
  const lowWords = v128.load32_splat(memory.data<u32>([0xffff]));
  for (const end = lines + (height << 4); lines < end; lines += 16, source += stride) {
    const left = v128.load(source);
    const right = v128.load(source, 16);
    const front = i16x8.narrow_i32x4_u(v128.and(left, lowWords), v128.and(right, lowWords));
    const back = i16x8.narrow_i32x4_u(i32x4.shr_u(left, 16), i32x4.shr_u(right, 16));
    v128.store(lines, v128.and(front, lowBytes));
    v128.store(lines + pitch, i16x8.shr_u(front, 8));
    v128.store(lines + 2 * pitch, v128.and(back, lowBytes));
    v128.store(lines + 3 * pitch, i16x8.shr_u(back, 8));
  }
}

export function scatterColumns(target: usize, stride: i32, height: usize, lines: usize, pitch: i32): void {
  for (const end = lines + (height << 4); lines < end; lines += 16, target += stride) {
    const even = i8x16.narrow_i16x8_u(v128.load(lines), v128.load(lines + 2 * pitch));
    const odd = i8x16.narrow_i16x8_u(v128.load(lines + pitch), v128.load(lines + 3 * pitch));
    const front = zipLow(even, odd, 1);
    const back = zipHigh(even, odd, 1);
    v128.store(target, zipLow(front, back, 2));
    v128.store(target, zipHigh(front, back, 2), 16);
  }
}
