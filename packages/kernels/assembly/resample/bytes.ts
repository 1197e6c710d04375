// Eight-bit samples. A slot is four vectors of four lanes, and each lane holds two neighbouring samples as
// 16-bit integers, ready for a dot product. In four-byte pixels each vector is one band.
import { transposeBand, zipHigh, zipLow } from "../shared/transposition";
import { advance, endOfWeights, firstSlot, firstWeight, SLOT_BYTES, WEIGHT_BYTES } from "./window";

const PRECISION = 22;
/** Weights do not fit 16 bits, so they come in two parts: this many low bits, and the rest. */
const LOW_BITS = 11;
/** In place of a number of bands: three, with weights whose low parts are 0. */
const THREE_ROUGH = 5;

// @inline
function addProducts(sum: v128, pairs: v128, weights: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(pairs, weights));
}

// @inline
function combine(high: v128, low: v128, isFine: bool): v128 {
  if (!isFine) return i32x4.shr_s(high, PRECISION - LOW_BITS);
  return i32x4.shr_s(i32x4.add(i32x4.shl(high, LOW_BITS), low), PRECISION);
}

/** The 16 results of a window, vector after vector. With 2 bands only the outer vectors count. */
// @inline
function weigh(window: usize, slot: usize, step: i32, ringEnd: usize, ringBytes: i32, variant: i32): v128 {
  const isFine = variant != THREE_ROUGH;
  const bands = isFine ? variant : 3;
  // Without low parts, the half that rounds goes into the high ones.
  const start = i32x4.splat(isFine ? 0 : 1 << (PRECISION - LOW_BITS - 1));
  const half = i32x4.splat(1 << (PRECISION - 1));
  let high0 = start,
    high1 = start,
    high2 = start,
    high3 = start;
  let low0 = half,
    low1 = half,
    low2 = half,
    low3 = half;
  // An empty window takes one turn too, with weights of 0.
  const end = endOfWeights(window);
  let at = firstWeight(window);
  do {
    const high = v128.load32_splat(at);
    const low = v128.load32_splat(at, 4);
    let pairs = v128.load(slot);
    high0 = addProducts(high0, pairs, high);
    if (isFine) low0 = addProducts(low0, pairs, low);
    if (bands != 2) {
      pairs = v128.load(slot, 16);
      high1 = addProducts(high1, pairs, high);
      if (isFine) low1 = addProducts(low1, pairs, low);
      pairs = v128.load(slot, 32);
      high2 = addProducts(high2, pairs, high);
      if (isFine) low2 = addProducts(low2, pairs, low);
    }
    if (bands != 3) {
      pairs = v128.load(slot, 48);
      high3 = addProducts(high3, pairs, high);
      low3 = addProducts(low3, pairs, low);
    }
    slot = advance(slot, step, ringEnd, ringBytes);
    at += WEIGHT_BYTES;
  } while (at < end);
  const first = combine(high0, low0, isFine);
  return i8x16.narrow_i16x8_u(
    i16x8.narrow_i32x4_s(first, bands == 2 ? first : combine(high1, low1, isFine)),
    i16x8.narrow_i32x4_s(
      bands == 2 ? first : combine(high2, low2, isFine),
      bands == 3 ? first : combine(high3, low3, isFine),
    ),
  );
}

/** From four bands of four pixels to four pixels of four bands. */
// @inline
function interleaveBands(results: v128): v128 {
  return i8x16.swizzle(results, i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
}

/** Stores the even bytes of a vector as 16-bit integers, and its odd bytes `gap` further on. */
// @inline
function storeWidened(target: usize, gap: i32, bytes: v128): void {
  v128.store(target, v128.and(bytes, i16x8.splat(255)));
  v128.store(target + gap, i16x8.shr_u(bytes, 8));
}

/** Loads 16 bytes so that the samples that will share a lane lie two bytes apart. */
// @inline
function loadPaired(source: usize, pixelSize: i32): v128 {
  return pixelSize == 1
    ? i8x16.swizzle(v128.load(source), i8x16(0, 2, 1, 3, 4, 6, 5, 7, 8, 10, 9, 11, 12, 14, 13, 15))
    : i8x16.swizzle(v128.load(source), i8x16(0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15));
}

/** Spreads four rows: over whole slots for four-byte pixels, and over one vector of each slot for bytes. */
// @inline
function spreadRows(source: usize, stride: i32, rowBytes: i32, slot: usize, pixelSize: i32): void {
  const gap = pixelSize == 1 ? SLOT_BYTES : 16;
  const end = source + rowBytes;
  do {
    const r0 = loadPaired(source, pixelSize);
    const r1 = loadPaired(source + stride, pixelSize);
    const r2 = loadPaired(source + 2 * stride, pixelSize);
    const r3 = loadPaired(source + 3 * stride, pixelSize);
    const a0 = zipLow(r0, r2, 4);
    const a1 = zipHigh(r0, r2, 4);
    const a2 = zipLow(r1, r3, 4);
    const a3 = zipHigh(r1, r3, 4);
    storeWidened(slot, gap, zipLow(a0, a2, 4));
    storeWidened(slot + 2 * gap, gap, zipHigh(a0, a2, 4));
    storeWidened(slot + 4 * gap, gap, zipLow(a1, a3, 4));
    storeWidened(slot + 6 * gap, gap, zipHigh(a1, a3, 4));
    source += 16;
    slot += 8 * gap;
  } while (source < end);
}

// @inline
function weighColumns(
  window: usize,
  pitch: i32,
  count: i32,
  origin: usize,
  columns: usize,
  bands: i32,
): void {
  const end = columns + 16 * count;
  do {
    const results = weigh(window, origin + firstSlot(window) * SLOT_BYTES, SLOT_BYTES, 0, 0, bands);
    v128.store(columns, bands == 1 ? results : interleaveBands(results));
    columns += 16;
    window += pitch;
  } while (columns < end);
}

/**
 * Resamples 16 rows of one band, or 4 rows of more, through `count` windows that lie `pitch` apart. The
 * source starts at the first window's first slot. `columns` is working room of 16 bytes a window.
 */
export function bytesAcross(
  source: usize,
  sourceStride: i32,
  sourceBytes: i32,
  target: usize,
  targetStride: i32,
  windows: usize,
  pitch: i32,
  count: i32,
  slots: usize,
  columns: usize,
  bands: i32,
): void {
  if (bands > 1) spreadRows(source, sourceStride, sourceBytes, slots, 4);
  else
    for (let i = 0; i < 4; i++)
      spreadRows(source + 4 * i * sourceStride, sourceStride, sourceBytes, slots + 16 * i, 1);

  // A constant number of bands gives each case its own loop. With `else`, the optimiser merges them again.
  const origin = slots - firstSlot(windows) * SLOT_BYTES;
  if (bands == 1) weighColumns(windows, pitch, count, origin, columns, 1);
  if (bands == 2) weighColumns(windows, pitch, count, origin, columns, 2);
  if (bands == 3) weighColumns(windows, pitch, count, origin, columns, 3);
  if (bands == 4) weighColumns(windows, pitch, count, origin, columns, 4);
  if (bands == THREE_ROUGH) weighColumns(windows, pitch, count, origin, columns, THREE_ROUGH);
  transposeBand(columns, 16, target, targetStride, count, bands == 1 ? 1 : 4);
}

/** Spreads two rows over one line of the ring. Single bytes are treated as four-byte pixels too. */
export function bytesToRing(source: usize, stride: i32, rowBytes: i32, slot: usize): void {
  const lowHalves = i32x4.splat(0xffff);
  const end = source + rowBytes;
  do {
    const upper = v128.load(source);
    const lower = v128.load(source + stride);
    storeWidened(slot, 16, v128.or(v128.and(upper, lowHalves), i32x4.shl(lower, 16)));
    storeWidened(slot + 32, 16, v128.or(i32x4.shr_u(upper, 16), v128.andnot(lower, lowHalves)));
    source += 16;
    slot += SLOT_BYTES;
  } while (source < end);
}

// @inline
function weighRow(
  window: usize,
  slot: usize,
  lineBytes: i32,
  ringEnd: usize,
  ringBytes: i32,
  target: usize,
  rowBytes: i32,
  bands: i32,
): void {
  const end = target + rowBytes;
  do {
    v128.store(target, interleaveBands(weigh(window, slot, lineBytes, ringEnd, ringBytes, bands)));
    target += 16;
    slot += SLOT_BYTES;
  } while (target < end);
}

/** Makes the row of one window from a ring of `lines` lines. */
export function bytesDown(
  window: usize,
  ring: usize,
  lineBytes: i32,
  lines: i32,
  target: usize,
  rowBytes: i32,
  bands: i32,
): void {
  const slot = ring + (firstSlot(window) % lines) * lineBytes;
  const size = lines * lineBytes;
  if (bands == 2) weighRow(window, slot, lineBytes, ring + size, size, target, rowBytes, 2);
  if (bands == 3) weighRow(window, slot, lineBytes, ring + size, size, target, rowBytes, 3);
  if (bands == 1 || bands == 4) weighRow(window, slot, lineBytes, ring + size, size, target, rowBytes, 4);
  if (bands == THREE_ROUGH)
    weighRow(window, slot, lineBytes, ring + size, size, target, rowBytes, THREE_ROUGH);
}
