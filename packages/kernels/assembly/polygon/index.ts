// Pillow's polygon, by the even-odd rule with its boundary included, as batches of runs from the top down. It is a
// scan-line fill with a list of active edges (Foley and van Dam, 3.6); crossings.ts and row.ts have the rules.
import { sort } from "../shared/sort";
import { findCrossings } from "./crossings";
import { Edge, EDGE_BYTES, edgeAt, setEdge } from "./edge";
import { blendRow, fillRow } from "./row";
import { canFillBetween, fillBetween, output, RUN_BYTES, startRuns } from "./runs";

/** A batch ends with the row that takes it to this many runs. */
const BATCH = 512;

let width = 0;
let blends = false;
let lowest = 0;
let y = 0;
let end = 0;

/** The edges not yet reached, in order: each is its first row in the high word, and its address in the low. */
let waiting: usize = 0;
let waitingEnd: usize = 0;
/** The edges that cross row `y`, and in the polygon's order those that lie along it. */
let active: usize = 0;
let activeCount = 0;
let levels: usize = 0;
let levelCount = 0;
let crossings: usize = 0;
let spare: usize = 0;

export function workBytes(edgeCount: i32): usize {
  return 32 * edgeCount;
}

export function batchBytes(edgeCount: i32): usize {
  return (BATCH + 4 + edgeCount) * RUN_BYTES;
}

/** Takes `count` edges as the doubles x0, y0, x1 and y1, which it overwrites. */
export function start(edges: usize, count: i32, work: usize, viewWidth: i32, height: i32, once: bool): void {
  width = viewWidth;
  blends = once;
  waiting = work;
  waitingEnd = crossings = waiting + 8 * count;
  spare = crossings + 8 * count;
  active = spare + 8 * count;
  levels = active + 4 * count;
  activeCount = lowest = 0;
  for (let i = 0; i < count; i++) {
    const edge = changetype<Edge>(edges + i * EDGE_BYTES);
    edge.join();
    lowest = max(lowest, edge.bottom);
    store<u64>(waiting + 8 * i, (u64(max(edge.top, 0)) << 32) | changetype<usize>(edge));
  }
  sort<u64>(waiting, count);
  end = min(lowest, height - 1) + 1;
  y = nextTop();
}

/** Writes the next runs, and returns how many they are. At the end, they are none. */
export function nextBatch(runs: usize): i32 {
  startRuns(runs, width);
  const full = runs + BATCH * RUN_BYTES;
  while (y < end && output < full) {
    admitEdges();
    const count = findCrossings(active, activeCount, y, y == lowest, width, crossings, spare);
    if (blends) blendRow(crossings, count, levels, levelCount, y);
    else fillRow(crossings, count, levels, levelCount, y);
    const vertex = min(min(retireEdges(), nextTop()), end);
    y++;

    if (activeCount == 0) y = vertex;
    if (activeCount == 2 && y < vertex && output < full) {
      const stop = y + min(vertex - y, i32(full - output) / RUN_BYTES);
      if (!canFillBetween(edgeAt(active, 0), edgeAt(active, 1), stop)) continue;
      fillBetween(edgeAt(active, 0), edgeAt(active, 1), y, stop);
      y = stop;
    }
  }
  return i32(output - runs) / RUN_BYTES;
}

// @inline
function nextTop(): i32 {
  return waiting < waitingEnd ? load<i32>(waiting, 4) : i32.MAX_VALUE;
}

/** Takes in the edges that start in row `y`. */
function admitEdges(): void {
  for (levelCount = 0; nextTop() <= y; waiting += 8) {
    const edge = load<Edge>(waiting);
    if (edge.bottom < y) continue;
    if (edge.top == edge.bottom) setEdge(levels, levelCount++, edge);
    else setEdge(active, activeCount++, edge);
  }
}

/** Drops the edges that end in row `y`, and returns the row in which the next of the others does. */
function retireEdges(): i32 {
  let bottom = i32.MAX_VALUE;
  let kept = 0;
  for (let i = 0; i < activeCount; i++) {
    const edge = edgeAt(active, i);
    if (edge.bottom == y) continue;
    bottom = min(bottom, edge.bottom);
    setEdge(active, kept++, edge);
  }
  activeCount = kept;
  return bottom;
}
