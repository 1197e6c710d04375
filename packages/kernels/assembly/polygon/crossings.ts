// Where the sides of a polygon cross one row, from left to right.
//
// The rule, which gives Pillow's pixels:
// - A side that is not level crosses each row from its top to its bottom, both included. In its bottom row it counts
//   twice, which paints its end and leaves the parity to the next side. The polygon's last row is exempt.
// - A tip is the top of a slanted side or, in the last row, its bottom. Tips that round to one pixel, with a half
//   going away from zero, form a spike. Its first side, in the polygon's order, crosses where it is. Each other side
//   is drawn out towards the adjoining row: if both it and the first are more than a pixel away there, in the same
//   direction, it crosses one pixel short of the nearer. So a shallow spike does not fall apart.

import { sort } from "../shared/sort";
import { Edge, edgeAt } from "./edge";
import { firstPixel, lastPixel, MAX_QUICK } from "./runs";

/** Fewer edges than this are always sorted by comparing. */
const MIN_TALLIED = 32;

// @inline
function nearestPixel(x: f32): f64 {
  return copysign(floor(abs(f64(x)) + 0.5), f64(x));
}

/**
 * Writes the crossings of row `y` as floats, and returns their number. `crossings` and `spare` each have eight bytes
 * for an edge.
 */
// @inline
export function findCrossings(
  edges: usize,
  edgeCount: i32,
  y: i32,
  isLastRow: bool,
  width: i32,
  crossings: usize,
  spare: usize,
): i32 {
  let count = 0;
  let tipCount = 0;
  for (let i = 0; i < edgeCount; i++) {
    const edge = edgeAt(edges, i);
    const x = edge.xAt(y);
    if ((isLastRow || edge.top == y) && edge.slope != 0) {
      // Adding zero makes −0 and 0 the same pixel.
      const pixel = reinterpret<u32>(f32(nearestPixel(x)) + 0);
      store<u64>(spare + 8 * tipCount++, (u64(pixel) << 32) | changetype<usize>(edge));
      continue;
    }
    store<f32>(crossings + 4 * count++, x);
    if (edge.bottom == y && !isLastRow) store<f32>(crossings + 4 * count++, x);
  }
  if (tipCount > 0) crossSpikes(spare, tipCount, y, isLastRow ? y - 1 : y + 1, crossings + 4 * count);
  count += tipCount;

  if (edgeCount >= MIN_TALLIED && width < min(4 * edgeCount, MAX_QUICK))
    return tally(crossings, count, width, spare);
  sort<f32>(crossings, count);
  return count;
}

/** A tip is its pixel in the high word and its edge in the low, so sorting gathers each spike behind its first side. */
function crossSpikes(tips: usize, count: i32, y: i32, adjoining: i32, target: usize): void {
  sort<u64>(tips, count);
  for (let i = 0, first = tips; i < count; i++) {
    const tip = tips + 8 * i;
    if (load<u32>(tip, 4) != load<u32>(first, 4)) first = tip;
    let x = load<Edge>(tip).xAt(y);
    if (tip != first) x = drawOut(x, load<Edge>(tip).xAt(adjoining), load<Edge>(first).xAt(adjoining));
    store<f32>(target + 4 * i, x);
  }
}

// @inline
function drawOut(x: f32, one: f32, other: f32): f32 {
  const nearer = min(max(x, min(one, other)), max(one, other));
  if (x > nearer + 1) return f32(nearestPixel(nearer) + 1);
  return x < nearer - 1 ? f32(nearestPixel(nearer) - 1) : x;
}

/**
 * A counting sort, for a row that is crowded with crossings. All that matters of one is the pixel that it lies in, or
 * the two that it lies between. Of many in one place, two or three paint the same as all.
 */
function tally(crossings: usize, count: i32, width: i32, places: usize): i32 {
  memory.fill(places, 0, 2 * width + 1);
  for (let i = 0; i < count; i++) {
    const x = load<f32>(crossings + 4 * i);
    const place = places + min(firstPixel(x), width) + lastPixel(x) + 1;
    const seen = load<u8>(place);
    store<u8>(place, seen == 3 ? 2 : seen + 1);
  }
  let kept = 0;
  for (let place = 0; place <= 2 * width; place++) {
    const x: f32 = place == 0 ? -1 : f32(place - 1) / 2;
    for (let n = <i32>load<u8>(places + place); n > 0; n--) store<f32>(crossings + 4 * kept++, x);
  }
  return kept;
}
