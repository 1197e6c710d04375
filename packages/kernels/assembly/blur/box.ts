import { zipHigh, zipLow } from "../shared/transposition";

/** Weights have 24 bits of fraction, too many for a 16-bit product, so they are applied in two parts. */
const LOW_BITS = 12;
const VECTOR_BYTES = 16;

let radius = 0;
let innerWeight = 0;
let edgeWeight = 0;
let passes = 0;
let isFolded = false;
/** The weights as vectors. Made from variables, they would be made again on every turn of the loop. */
const PARTS = memory.data(2 * VECTOR_BYTES, 16);
const FOLDING = memory.data(3 * VECTOR_BYTES, 16);

/** The box: `inner` weighs each sample within `reach` of the centre, and `edge` the next on either side. */
export function setBox(reach: i32, inner: i32, edge: i32, repeats: i32): void {
  radius = reach;
  innerWeight = inner;
  edgeWeight = edge;
  passes = repeats;
  const lowMask = (1 << LOW_BITS) - 1;
  v128.store(PARTS, pairOf((inner - edge) >> LOW_BITS, edge >> LOW_BITS));
  v128.store(PARTS, pairOf((inner - edge) & lowMask, edge & lowMask), 16);
}

/**
 * A shortcut for the box that is set: weighing `narrow * k + wide` and `narrow + wide * j` by the two
 * halves of `weights` gives the same as its 24-bit weights do. A `k` of 0 turns it off.
 */
export function setFolding(k: i32, j: i32, weights: i32): void {
  isFolded = k != 0;
  v128.store(FOLDING, i16x8.splat(i16(k)));
  v128.store(FOLDING, i16x8.splat(i16(j)), 16);
  v128.store(FOLDING, i32x4.splat(weights), 32);
}

// @inline
function pairOf(first: i32, second: i32): v128 {
  return i32x4.splat((first & 0xffff) | (second << 16));
}

// @inline
function weigh(pairs: v128, highParts: v128, lowParts: v128): v128 {
  const high = i32x4.shl(i32x4.dot_i16x8_s(pairs, highParts), LOW_BITS);
  return i32x4.add(high, i32x4.dot_i16x8_s(pairs, lowParts));
}

/** The rounded, weighted sum of the box at position −1, for the four lanes at `source`. */
function firstTotal(source: usize, length: i32): v128 {
  const first = v128.load16x4_u(source);
  const inside = min(radius, length - 1);
  const edge = v128.load16x4_u(source + inside * VECTOR_BYTES);
  let sum = i32x4.add(
    i32x4.mul(first, i32x4.splat(radius + 1)),
    i32x4.mul(edge, i32x4.splat(radius - inside)),
  );
  for (let i = 0; i < inside; i++) sum = i32x4.add(sum, v128.load16x4_u(source + i * VECTOR_BYTES));
  const edges = i32x4.mul(i32x4.add(first, edge), i32x4.splat(edgeWeight));
  return i32x4.add(i32x4.add(i32x4.mul(sum, i32x4.splat(innerWeight)), edges), i32x4.splat(1 << 23));
}

/**
 * Blurs `length` vectors; the end ones repeat for ever. The box is the sum of
 * a wide one of the edge weight and a narrow one of the rest, so a move adds two weighted differences.
 * These fit 16 bits at any radius.
 */
// @inline
function slideBox(folds: bool, source: usize, target: usize, length: i32): void {
  let left = firstTotal(source, length);
  let right = firstTotal(source + 8, length);
  const highParts = v128.load(PARTS);
  const lowParts = v128.load(PARTS, 16);
  const k = v128.load(FOLDING);
  const j = v128.load(FOLDING, 16);
  const folded = v128.load(FOLDING, 32);

  let lead = source + min(radius, length - 1) * VECTOR_BYTES;
  let trail = source;
  let leading = v128.load(lead);
  let trailing = v128.load(trail);
  const leadStops = length - 1 - radius;
  const trailStarts = radius + 2;
  // In each of up to three runs, either end of the box moves or rests throughout.
  for (let x = 0; x < length;) {
    const leadStep = x < leadStops ? VECTOR_BYTES : 0;
    const trailStep = x < trailStarts ? 0 : VECTOR_BYTES;
    const until = min(leadStep ? leadStops : length, trailStep ? length : trailStarts);
    for (const end = target + (until - x) * VECTOR_BYTES; target < end; target += VECTOR_BYTES) {
      lead += leadStep;
      trail += trailStep;
      const entering = v128.load(lead);
      const leaving = v128.load(trail);
      const narrow = i16x8.sub(leading, leaving);
      const wide = i16x8.sub(entering, trailing);
      leading = entering;
      trailing = leaving;
      if (folds) {
        const first = i16x8.add(i16x8.mul(narrow, k), wide);
        const second = i16x8.add(i16x8.mul(wide, j), narrow);
        left = i32x4.add(left, i32x4.dot_i16x8_s(zipLow(first, second, 2), folded));
        right = i32x4.add(right, i32x4.dot_i16x8_s(zipHigh(first, second, 2), folded));
      } else {
        left = i32x4.add(left, weigh(zipLow(narrow, wide, 2), highParts, lowParts));
        right = i32x4.add(right, weigh(zipHigh(narrow, wide, 2), highParts, lowParts));
      }
      v128.store(target, i16x8.narrow_i32x4_s(i32x4.shr_u(left, 24), i32x4.shr_u(right, 24)));
    }
    x = until;
  }
}

function blurLine(source: usize, target: usize, length: i32): void {
  if (isFolded) slideBox(true, source, target, length);
  if (!isFolded) slideBox(false, source, target, length);
}

/**
 * Blurs a line for each bit of `live`, passing it to and fro between `lines` and `spare`, where lines are
 * `pitch` bytes apart. Returns where the results are.
 */
export function blurLines(lines: usize, spare: usize, length: i32, pitch: i32, live: i32): usize {
  for (let at = 0; live != 0; live >>= 1, at += pitch) {
    for (let pass = 0; live & 1 && pass < passes; pass++) {
      blurLine((pass & 1 ? spare : lines) + at, (pass & 1 ? lines : spare) + at, length);
    }
  }
  return passes & 1 ? spare : lines;
}
