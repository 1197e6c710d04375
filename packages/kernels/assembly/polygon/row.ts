// The pixels of one row of a polygon, from its sorted crossings and its ledges: the sides that lie along the row.
//
// The rule, which gives Pillow's pixels. Crossings pair off from the left, and each pair spans the pixels between
// them. Ink that hides paints every span and every ledge. Ink that blends must not paint a pixel twice, so it keeps a
// frontier, which only moves right. Ahead of each span that reaches the frontier, and once after the last, the
// frontier runs along the ledges that it stands on, trying each once in the polygon's order. A ledge that it never
// stands on stays unpainted.

import { edgeAt } from "./edge";
import { addSpan, firstPixel, lastPixel } from "./runs";

const PAIR_BYTES = 8;

export function fillRow(crossings: usize, count: i32, ledges: usize, ledgeCount: i32, y: i32): void {
  for (let i = 0; i < ledgeCount; i++) addSpan(edgeAt(ledges, i).left, edgeAt(ledges, i).right, y);
  for (let pair = crossings, end = pair + (count >> 1) * PAIR_BYTES; pair < end; pair += PAIR_BYTES) {
    addSpan(firstPixel(load<f32>(pair)), lastPixel(load<f32>(pair, 4)), y);
  }
}

export function blendRow(crossings: usize, count: i32, ledges: usize, ledgeCount: i32, y: i32): void {
  let frontier = count > 0 ? 0 : startOfLedges(ledges, ledgeCount);
  for (let pair = crossings, end = pair + (count >> 1) * PAIR_BYTES; pair < end; pair += PAIR_BYTES) {
    const last = lastPixel(load<f32>(pair, 4));
    if (last < frontier) continue;
    const beyond = runAlong(ledges, ledgeCount, frontier);
    addSpan(frontier, beyond - 1, y);
    addSpan(max(beyond, firstPixel(load<f32>(pair))), last, y);
    frontier = max(beyond, last + 1);
  }
  addSpan(frontier, runAlong(ledges, ledgeCount, frontier) - 1, y);
}

/** In a row that nothing crosses, the frontier starts on the first ledge that at least touches the view's left side. */
function startOfLedges(ledges: usize, count: i32): i32 {
  for (let i = 0; i < count; i++) if (edgeAt(ledges, i).right >= -1) return max(edgeAt(ledges, i).left, -1);
  return 0;
}

/** Where the ledges take the frontier. */
// @inline
function runAlong(ledges: usize, count: i32, frontier: i32): i32 {
  for (let i = 0; i < count; i++) {
    const ledge = edgeAt(ledges, i);
    if (ledge.left <= frontier) frontier = max(frontier, min(ledge.right, i32.MAX_VALUE - 1) + 1);
  }
  return frontier;
}
