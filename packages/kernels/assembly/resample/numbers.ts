// Samples of 16 and 32 bits. A slot is eight doubles, and each lane adds its terms in Pillow's order.
import { FLOAT32, INT32, loadInteger, sampleSize, UINT16 } from "../shared/sample-format";
import { advance, endOfWeights, firstSlot, firstWeight, SLOT_BYTES, WEIGHT_BYTES } from "./window";

// @inline
function loadPair(at: usize, step: i32, format: i32): v128 {
  if (format < INT32) {
    const integers = i32x4.replace_lane(
      i32x4.splat(loadInteger(at, format)),
      1,
      loadInteger(at + step, format),
    );
    return f64x2.convert_low_i32x4_s(integers);
  }
  const pair = v128.load32_lane(at + step, v128.load32_zero(at), 1);
  return format == FLOAT32 ? f64x2.promote_low_f32x4(pair) : f64x2.convert_low_i32x4_s(pair);
}

/** Fills a slot from eight samples that lie `step` apart. */
// @inline
function fillSlot(slot: usize, source: usize, step: i32, format: i32): void {
  v128.store(slot, loadPair(source, step, format));
  v128.store(slot, loadPair(source + 2 * step, step, format), 16);
  v128.store(slot, loadPair(source + 4 * step, step, format), 32);
  v128.store(slot, loadPair(source + 6 * step, step, format), 48);
}

/** Integers round half away from zero. Out of range, they do as in `storeSample`. */
// @inline
function storePair(at: usize, step: i32, sums: v128, format: i32): void {
  if (format == FLOAT32) {
    const floats = f32x4.demote_f64x2_zero(sums);
    v128.store32_lane(at, floats, 0);
    v128.store32_lane(at + step, floats, 1);
    return;
  }
  const rounded = f64x2.trunc(f64x2.add(sums, v128.or(f64x2.splat(0.5), v128.and(sums, f64x2.splat(-0.0)))));
  const lowest = f64x2.splat(format == INT32 ? i32.MIN_VALUE : 0);
  const highest = f64x2.splat(format == INT32 ? 2147483648 : 65535);
  // Adding 1.5 * 2^52 leaves an integer in the low bits, where 2^31 reads as -2^31.
  const integers = f64x2.add(f64x2.pmin(f64x2.pmax(rounded, lowest), highest), f64x2.splat(6755399441055744));
  if (format == INT32) {
    v128.store32_lane(at, integers, 0);
    v128.store32_lane(at + step, integers, 2);
  } else {
    const ordered = format == UINT16 ? integers : v128.or(i16x8.shl(integers, 8), i16x8.shr_u(integers, 8));
    v128.store16_lane(at, ordered, 0);
    v128.store16_lane(at + step, ordered, 4);
  }
}

/** Writes the eight results of a window, `targetStep` apart. */
// @inline
function weigh(
  window: usize,
  slot: usize,
  step: i32,
  ringEnd: usize,
  ringBytes: i32,
  target: usize,
  targetStep: i32,
  format: i32,
): void {
  const zero = f64x2.splat(0);
  let sum0 = zero,
    sum1 = zero,
    sum2 = zero,
    sum3 = zero;
  for (let at = firstWeight(window), end = endOfWeights(window); at < end; at += WEIGHT_BYTES) {
    const weight = v128.load64_splat(at);
    sum0 = f64x2.add(sum0, f64x2.mul(v128.load(slot), weight));
    sum1 = f64x2.add(sum1, f64x2.mul(v128.load(slot, 16), weight));
    sum2 = f64x2.add(sum2, f64x2.mul(v128.load(slot, 32), weight));
    sum3 = f64x2.add(sum3, f64x2.mul(v128.load(slot, 48), weight));
    slot = advance(slot, step, ringEnd, ringBytes);
  }
  storePair(target, targetStep, sum0, format);
  storePair(target + 2 * targetStep, targetStep, sum1, format);
  storePair(target + 4 * targetStep, targetStep, sum2, format);
  storePair(target + 6 * targetStep, targetStep, sum3, format);
}

/** Resamples eight rows through `count` windows. The source starts at the first window's first slot. */
export function numbersAcross(
  source: usize,
  sourceStride: i32,
  sourceBytes: i32,
  target: usize,
  targetStride: i32,
  window: usize,
  pitch: i32,
  count: i32,
  slots: usize,
  format: i32,
): void {
  const size = sampleSize(format);
  for (let x = 0, slot = slots; x < sourceBytes; x += size, slot += SLOT_BYTES) {
    fillSlot(slot, source + x, sourceStride, format);
  }
  const origin = slots - firstSlot(window) * SLOT_BYTES;
  const end = target + count * size;
  do {
    weigh(window, origin + firstSlot(window) * SLOT_BYTES, SLOT_BYTES, 0, 0, target, targetStride, format);
    target += size;
    window += pitch;
  } while (target < end);
}

/** Spreads one row over one line of the ring. */
export function numbersToRing(source: usize, rowBytes: i32, slot: usize, format: i32): void {
  const size = sampleSize(format);
  for (const end = source + rowBytes; source < end; source += 8 * size, slot += SLOT_BYTES) {
    fillSlot(slot, source, size, format);
  }
}

/** Makes the row of one window from a ring of `lines` lines. */
export function numbersDown(
  window: usize,
  ring: usize,
  lineBytes: i32,
  lines: i32,
  target: usize,
  rowBytes: i32,
  format: i32,
): void {
  const size = sampleSize(format);
  const ringBytes = lines * lineBytes;
  let slot = ring + (firstSlot(window) % lines) * lineBytes;
  const end = target + rowBytes;
  do {
    weigh(window, slot, lineBytes, ring + ringBytes, ringBytes, target, size, format);
    target += 8 * size;
    slot += SLOT_BYTES;
  } while (target < end);
}
