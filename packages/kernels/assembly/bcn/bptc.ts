// BC6 and BC7, from the appendix of OpenGL's ARB_texture_compression_bptc. A block is a string of bit fields: a mode,
// a partition, two end colours for each subset, and for each pixel an index that weighs the ends of its subset.

import { anchorsOf, shapeOf } from "./partitions";

const BLACK: u32 = 0xff000000;
/** Up to six ends, each four 32-bit bands. */
const ENDS = memory.data(6 * 16, 16);

/** In 64ths. Those for indices of n bits start at 2 to the n. */
// prettier-ignore
const WEIGHTS = memory.data<u8>([
  0, 0, 0, 0,
  0, 21, 43, 64,
  0, 9, 18, 27, 37, 46, 55, 64,
  0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64,
]);

/**
 * For each mode of BC7: the subsets, and the bits of the partition, the rotation, the index selector, a colour band,
 * alpha, all extra low bits, an index and a second index.
 */
// prettier-ignore
const BC7_MODES = memory.data<u8>([
  3, 4, 0, 0, 4, 0, 6, 3, 0,
  2, 6, 0, 0, 6, 0, 2, 3, 0,
  3, 6, 0, 0, 5, 0, 0, 2, 0,
  2, 6, 0, 0, 7, 0, 4, 2, 0,
  1, 0, 2, 1, 5, 6, 0, 2, 3,
  1, 0, 2, 0, 7, 8, 0, 2, 2,
  1, 0, 0, 0, 7, 7, 2, 4, 0,
  2, 6, 0, 0, 5, 5, 4, 2, 0,
]);

/** For each rotation, the 16-bit lane that a band of the pixel comes from, as the index of its low byte. */
const ROTATIONS = memory.data<u32>([0x06040200, 0x00040206, 0x02040600, 0x04060200]);

/** The next bit to read. */
let position: u32 = 0;

// @inline
function bitsAt(block: usize, at: u32, count: u32): u32 {
  return (load<u32>(block + <usize>(at >> 3)) >> (at & 7)) & ((1 << count) - 1);
}

// @inline
function take(block: usize, count: u32): u32 {
  const bits = bitsAt(block, position, count);
  position += count;
  return bits;
}

// @inline
function weightOf(index: u32, bits: u32): i32 {
  return load<u8>(WEIGHTS + <usize>((1 << bits) + index));
}

// @inline
function placeOf(out: usize, stride: usize, pixel: u32): usize {
  return out + <usize>(pixel >> 2) * stride + <usize>(4 * (pixel & 3));
}

function storeBlack(out: usize, stride: usize): void {
  for (let y: usize = 0; y < 4; y++) v128.store(out + y * stride, i32x4.splat(BLACK));
}

/** Widens to eight bits by repeating the top ones. */
// @inline
function stretched(value: v128, bits: u32): v128 {
  return v128.or(i32x4.shl(value, 8 - bits), i32x4.shr_u(value, 2 * bits - 8));
}

/** Leaves each end at its place in `ENDS`, as four 16-bit bands. */
// @inline
function readBc7Ends(block: usize, count: u32, colorBits: u32, alphaBits: u32, lowBits: u32): void {
  const band = count * colorBits;
  const lowStart = position + 3 * band + count * alphaBits;
  const extra: u32 = lowBits > 0 ? 1 : 0;
  for (let end: u32 = 0; end < count; end++) {
    const at = position + end * colorBits;
    const high = i32x4(
      bitsAt(block, at, colorBits),
      bitsAt(block, at + band, colorBits),
      bitsAt(block, at + 2 * band, colorBits),
      bitsAt(block, position + 3 * band + end * alphaBits, alphaBits),
    );
    // With fewer low bits than ends, the two ends of a subset share one.
    const low = bitsAt(block, lowStart + (lowBits == count ? end : end >> 1), extra);
    const bands = v128.or(i32x4.shl(high, extra), i32x4.splat(low));
    const alpha = alphaBits > 0 ? stretched(bands, alphaBits + extra) : i32x4.splat(255);
    const color = i32x4.shuffle(stretched(bands, colorBits + extra), alpha, 0, 1, 2, 7);
    v128.store(ENDS + <usize>(16 * end), i16x8.narrow_i32x4_u(color, color));
  }
  position = lowStart + lowBits;
}

export function decodeBc7(block: usize, out: usize, stride: usize): void {
  const number = ctz(<u32>load<u8>(block));
  if (number > 7) return storeBlack(out, stride);
  const mode = BC7_MODES + <usize>(9 * number);
  const subsets: u32 = load<u8>(mode);
  position = number + 1;
  const partition = take(block, load<u8>(mode, 1));
  const rotation = v128.load32_zero(ROTATIONS + <usize>(4 * take(block, load<u8>(mode, 2))));
  const swapsIndices = take(block, load<u8>(mode, 3)) == 1;
  readBc7Ends(block, 2 * subsets, load<u8>(mode, 4), load<u8>(mode, 5), load<u8>(mode, 6));

  const bits: u32 = load<u8>(mode, 7);
  const secondBits: u32 = load<u8>(mode, 8);
  const shape = shapeOf(subsets, partition);
  const anchors = anchorsOf(subsets, partition);
  let at = position;
  let secondAt = at + 16 * bits - 1;
  for (let pixel: u32 = 0; pixel < 16; pixel++) {
    const saved = (anchors >> pixel) & 1;
    const weight = weightOf(bitsAt(block, at, bits - saved), bits);
    at += bits - saved;
    let weights = i16x8.splat(<i16>weight);
    if (secondBits > 0) {
      const second = weightOf(bitsAt(block, secondAt, secondBits - saved), secondBits);
      secondAt += secondBits - saved;
      weights = i16x8.replace_lane(
        i16x8.splat(<i16>(swapsIndices ? second : weight)),
        3,
        <i16>(swapsIndices ? weight : second),
      );
    }
    const ends = ENDS + <usize>(32 * ((shape >> (2 * pixel)) & 3));
    const from = v128.load(ends);
    const step = i16x8.q15mulr_sat_s(
      i16x8.shl(i16x8.sub(v128.load(ends, 16), from), 1),
      i16x8.shl(weights, 8),
    );
    v128.store32_lane(placeOf(out, stride, pixel), i8x16.swizzle(i16x8.add(from, step), rotation), 0);
  }
}

// @inline
function signExtended(value: i32, bits: i32): i32 {
  return (value << (32 - bits)) >> (32 - bits);
}

/** Spreads a number of `bits` over the range of 16. */
// @inline
function unquantized(value: i32, bits: i32, isSigned: bool): i32 {
  if (bits == 16 || value == 0) return value;
  const size = abs(value);
  const isLargest = size >= (1 << (isSigned ? bits - 1 : bits)) - 1;
  const spread = isLargest ? (isSigned ? 0x7fff : 0xffff) : ((size << 15) + 0x4000) >> (bits - 1);
  return value < 0 ? -spread : spread;
}

/** `mode` points at the ends, the bits of the first and of each band of the others, and then at the fields. */
// @inline
function readBc6Ends(block: usize, mode: usize, isSigned: bool): void {
  for (let end: usize = 0; end < 4; end++) v128.store(ENDS + 16 * end, i32x4.splat(0));
  for (let field = mode + 5; load<u8>(field, 2) > 0; field += 3) {
    const slot = ENDS + 4 * <usize>load<u8>(field);
    store<u32>(slot, load<u32>(slot) | (take(block, load<u8>(field, 2)) << (<u32>load<u8>(field, 1))));
  }
  const bits: i32 = load<u8>(mode, 1);
  for (let band: usize = 0; band < 3; band++) {
    const base = load<i32>(ENDS + 4 * band);
    const ownBits: i32 = load<u8>(mode + band, 2);
    for (let end: usize = 0; end < <usize>load<u8>(mode); end++) {
      const slot = ENDS + 16 * end + 4 * band;
      let value = load<i32>(slot);
      // An end with fewer bits than the first is a difference from it.
      if (end > 0 && ownBits < bits) value = (base + signExtended(value, ownBits)) & ((1 << bits) - 1);
      store<i32>(slot, unquantized(isSigned ? signExtended(value, bits) : value, bits, isSigned));
    }
  }
}

/** The half floats are clipped to the range from 0 to 1, and scaled to bytes. */
export function decodeBc6(block: usize, out: usize, stride: usize, isSigned: bool, layouts: usize): void {
  position = 0;
  const mode = layouts + <usize>(128 * take(block, load<u8>(block) & 2 ? 5 : 2));
  const subsets = (<u32>load<u8>(mode)) >> 1;
  if (subsets == 0) return storeBlack(out, stride);
  readBc6Ends(block, mode, isSigned);
  const partition = take(block, subsets == 2 ? 5 : 0);
  const shape = shapeOf(subsets, partition);
  const anchors = anchorsOf(subsets, partition);
  const bits: u32 = subsets == 2 ? 3 : 4;
  for (let pixel: u32 = 0; pixel < 16; pixel++) {
    const weight = i32x4.splat(weightOf(take(block, bits - ((anchors >> pixel) & 1)), bits));
    const ends = ENDS + <usize>(32 * ((shape >> (2 * pixel)) & 3));
    const from = v128.load(ends);
    const mixed = i32x4.add(from, i32x4.shr_s(i32x4.mul(i32x4.sub(v128.load(ends, 16), from), weight), 6));
    const half = i32x4.shr_s(i32x4.sub(i32x4.shl(mixed, 5), mixed), isSigned ? 5 : 6);
    const clipped = i32x4.min_s(i32x4.max_s(half, i32x4.splat(0)), i32x4.splat(0x3c00));
    const single = i32x4.add(i32x4.shl(clipped, 13), i32x4.splat((127 - 15) << 23));
    const levels = i32x4.trunc_sat_f32x4_s(f32x4.mul(single, f32x4.splat(255)));
    const bytes = i8x16.swizzle(levels, i32x4.splat(0x0c080400));
    store<u32>(placeOf(out, stride, pixel), i32x4.extract_lane(bytes, 0) | BLACK);
  }
}
