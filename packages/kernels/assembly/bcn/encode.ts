// Encodes the parts of BC1 to BC5. The ends of a block's colours are the two pixels that lie furthest apart along the
// block's main axis, which is estimated from how each band varies with the widest one. Every pixel then takes the
// nearest step between them. See J. M. P. van Waveren, "Real-Time DXT Compression", for this kind of range fit.

import { widen } from "./s3tc";

/** The sixteen red samples of the block, then the green, the blue and the alpha ones. */
const BANDS = memory.data(64, 16);

// @inline
function band(index: usize): v128 {
  return v128.load(BANDS + 16 * index);
}

export function loadBlock(pixels: usize, stride: usize, hasAlpha: bool): void {
  const byBand = i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
  const a = i8x16.swizzle(v128.load(pixels), byBand);
  const b = i8x16.swizzle(v128.load(pixels + stride), byBand);
  const c = i8x16.swizzle(v128.load(pixels + 2 * stride), byBand);
  const d = i8x16.swizzle(v128.load(pixels + 3 * stride), byBand);
  const upperFront = i32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowerFront = i32x4.shuffle(c, d, 0, 4, 1, 5);
  const upperBack = i32x4.shuffle(a, b, 2, 6, 3, 7);
  const lowerBack = i32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(BANDS, i64x2.shuffle(upperFront, lowerFront, 0, 2));
  v128.store(BANDS, i64x2.shuffle(upperFront, lowerFront, 1, 3), 16);
  v128.store(BANDS, i64x2.shuffle(upperBack, lowerBack, 0, 2), 32);
  v128.store(BANDS, hasAlpha ? i64x2.shuffle(upperBack, lowerBack, 1, 3) : i8x16.splat(-1), 48);
}

// @inline
function total(lanes: v128): i32 {
  const halves = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

// @inline
function sumOf(samples: v128): i32 {
  return total(i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(samples)));
}

/** 256 times the covariance. */
// @inline
function covariance(a: v128, b: v128): i32 {
  const low = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(a), i16x8.extend_low_i8x16_u(b));
  const high = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(a), i16x8.extend_high_i8x16_u(b));
  return 16 * total(i32x4.add(low, high)) - sumOf(a) * sumOf(b);
}

/** The highest of eight lanes, in all of them. */
// @inline
function highest(lanes: v128): v128 {
  const four = i16x8.max_s(lanes, i64x2.shuffle(lanes, lanes, 1, 0));
  const two = i16x8.max_s(four, i32x4.shuffle(four, four, 1, 0, 3, 2));
  return i16x8.max_s(two, i16x8.shuffle(two, two, 1, 0, 3, 2, 5, 4, 7, 6));
}

/** Which of sixteen values is the highest. */
// @inline
function placeOfHighest(front: v128, back: v128): usize {
  const most = highest(i16x8.max_s(front, back));
  return <usize>ctz(i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(front, most), i16x8.eq(back, most))));
}

/** Scales a direction so that its bands add up to 127 at most, which keeps a projection within 16 bits. */
// @inline
function shortened(direction: v128): v128 {
  const scale = f32x4.splat(125 / <f32>max(1, total(i32x4.abs(direction))));
  return i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(f32x4.convert_i32x4_s(direction), scale)));
}

/** How far eight pixels, from the `first` on, lie along a direction. */
// @inline
function projected(first: usize, direction: v128): v128 {
  const red = i16x8.mul(v128.load8x8_u(BANDS + first), i16x8.splat(<i16>i32x4.extract_lane(direction, 0)));
  const green = i16x8.mul(
    v128.load8x8_u(BANDS + first, 16),
    i16x8.splat(<i16>i32x4.extract_lane(direction, 1)),
  );
  const blue = i16x8.mul(
    v128.load8x8_u(BANDS + first, 32),
    i16x8.splat(<i16>i32x4.extract_lane(direction, 2)),
  );
  return i16x8.add(i16x8.add(red, green), blue);
}

// @inline
function mainAxis(): v128 {
  const red = band(0);
  const green = band(1);
  const blue = band(2);
  const reds = covariance(red, red);
  const greens = covariance(green, green);
  const blues = covariance(blue, blue);
  const widest = greens >= max(reds, blues) ? green : reds >= blues ? red : blue;
  return shortened(i32x4(covariance(red, widest), covariance(green, widest), covariance(blue, widest), 0));
}

/** The nearest 5:6:5 colour to a pixel. */
// @inline
function narrowed(pixel: usize): u32 {
  const red = (<u32>load<u8>(BANDS + pixel) * 31 + 127) / 255;
  const green = (<u32>load<u8>(BANDS + pixel, 16) * 63 + 127) / 255;
  const blue = (<u32>load<u8>(BANDS + pixel, 32) * 31 + 127) / 255;
  return (red << 11) | (green << 5) | blue;
}

/** For each of sixteen values, how many of `steps` equal steps from `start` over `length` come nearest to it. */
// @inline
function nearestSteps(front: v128, back: v128, start: i32, length: i32, steps: i32): v128 {
  let counts = i8x16.splat(0);
  for (let step = 0; step < steps; step++) {
    const border = i16x8.splat(<i16>(start + <i32>((<f32>step + 0.5) * (<f32>length / <f32>steps))));
    counts = i8x16.sub(counts, i8x16.narrow_i16x8_s(i16x8.gt_s(front, border), i16x8.gt_s(back, border)));
  }
  return counts;
}

/** Joins sixteen numbers of `bits` each, the first one lowest. */
// @inline
function packed(numbers: v128, bits: i32): u64 {
  const twos = v128.or(v128.and(numbers, i16x8.splat(0xff)), i16x8.shl(i16x8.shr_u(numbers, 8), bits));
  const fours = v128.or(v128.and(twos, i32x4.splat(0xffff)), i32x4.shl(i32x4.shr_u(twos, 16), 2 * bits));
  const eights = v128.or(
    v128.and(fours, i64x2.splat(0xffffffff)),
    i64x2.shl(i64x2.shr_u(fours, 32), 4 * bits),
  );
  const shift: i64 = 8 * bits;
  return i64x2.extract_lane(eights, 0) | (i64x2.extract_lane(eights, 1) << shift);
}

/** With `mayBeClear`, pixels that are less than half opaque become transparent. */
export function encodeColors(block: usize, mayBeClear: bool): void {
  const clear = mayBeClear ? i8x16.ge_s(band(3), i8x16.splat(0)) : i8x16.splat(0);
  const hasClear = v128.any_true(clear);
  if (hasClear) {
    // They take the colour of an opaque one, so that they do not pull at the ends.
    const opaque = <usize>(ctz(~i8x16.bitmask(clear)) & 15);
    for (let at = BANDS; at < BANDS + 48; at += 16)
      v128.store(at, v128.bitselect(v128.load8_splat(at + opaque), v128.load(at), clear));
  }
  const axis = mainAxis();
  const front = projected(0, axis);
  const back = projected(8, axis);
  const one = narrowed(placeOfHighest(front, back));
  const other = narrowed(placeOfHighest(i16x8.neg(front), i16x8.neg(back)));
  // The order of the ends tells the decoder whether there is a transparent colour.
  const first = hasClear ? min(one, other) : max(one, other);
  const second = one + other - first;

  const from = i32x4.extend_low_i16x8_u(widen(first, false));
  const span = i32x4.sub(i32x4.extend_low_i16x8_u(widen(second, false)), from);
  const line = shortened(span);
  const start = total(i32x4.mul(from, line));
  const length = total(i32x4.mul(span, line));
  const steps = nearestSteps(projected(0, line), projected(8, line), start, length, hasClear ? 2 : 3);
  const indices = i8x16.swizzle(i32x4.splat(hasClear ? 0x010200 : 0x01030200), steps);
  store<u32>(block, first | (second << 16));
  store<u32>(block, <u32>packed(v128.or(indices, v128.and(clear, i8x16.splat(3))), 2), 4);
}

/** Eight levels from the highest sample of a band to the lowest. */
export function encodeLevels(block: usize, index: usize): void {
  const front = i16x8.extend_low_i8x16_u(band(index));
  const back = i16x8.extend_high_i8x16_u(band(index));
  const most: i32 = i16x8.extract_lane_s(highest(i16x8.max_s(front, back)), 0);
  const least: i32 = -i16x8.extract_lane_s(highest(i16x8.neg(i16x8.min_s(front, back))), 0);
  const steps = nearestSteps(front, back, least, most - least, 7);
  const indices = i8x16.swizzle(i8x16(1, 7, 6, 5, 4, 3, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0), steps);
  store<u64>(block, (<u64>(most | (least << 8))) | (packed(indices, 3) << 16));
}

export function encodeNibbles(block: usize): void {
  const seventeenth = i16x8.splat(1928);
  const front = i16x8.q15mulr_sat_s(i16x8.extend_low_i8x16_u(band(3)), seventeenth);
  const back = i16x8.q15mulr_sat_s(i16x8.extend_high_i8x16_u(band(3)), seventeenth);
  store<u64>(block, packed(i8x16.narrow_i16x8_u(front, back), 4));
}
