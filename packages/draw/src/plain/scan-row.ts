import type { SpanSink } from "./pen.ts";
import { roundHalfIn, roundHalfOut, toPixel } from "./rounding.ts";
import type { ScanEdge } from "./scan-edge.ts";

const { fround } = Math;
export const MAX_INSERTION_SORT = 32;

/** Where the edges cross the current row. */
let crossings = new Float64Array(64);

export function reserveCrossings(edges: number): void {
  if (crossings.length < 2 * edges) crossings = new Float64Array(2 * edges);
}

const firstPixel = (x: number): number => toPixel(x < 0 ? x - 0.5 : fround(x + 0.5));
const lastPixel = (x: number): number => (x < 0 ? roundHalfIn(x) : toPixel(Math.ceil(fround(x - 0.5))));

const ROW_BATCH = 256;
/** Rows that more edges cross are painted one at a time. */
export const MAX_BATCHED_EDGES = 16;
/** The ends of the first span of each row in a batch, of the second, and so on. */
const spanEnds = Array.from({ length: MAX_BATCHED_EDGES / 2 }, () => new Int32Array(2 * ROW_BATCH));

/** Notes the pixels from `left` to `right` that are in the image. There, truncation does the rounding. */
function setEnds(ends: Int32Array, row: number, left: number, right: number, width: number): void {
  const first = fround(left + 0.5);
  const last = Math.ceil(fround(right - 0.5));
  ends[2 * row] = first < 0 ? 0 : first < width ? first | 0 : width;
  ends[2 * row + 1] = last >= width ? width - 1 : last >= 0 ? last | 0 : right >= -0.5 ? 0 : -1;
}

/** Fills rows that only two edges cross. */
export function fillBetween(sink: SpanSink, one: ScanEdge, other: ScanEdge, top: number, end: number): void {
  const { width } = sink;
  const [ends] = spanEnds;
  for (let y = top | 0; y < end; y += ROW_BATCH) {
    const count = Math.min(ROW_BATCH, end - y) | 0;
    for (let i = 0; i < count; i++) {
      const a = one.xAt(y + i);
      const b = other.xAt(y + i);
      setEnds(ends, i, a < b ? a : b, a < b ? b : a, width);
    }
    sink.rows(y, count, ends);
  }
}

/** Fills rows without a vertex, in an ink that does not blend. It reorders `edges`. */
export function fillAmong(sink: SpanSink, edges: ScanEdge[], top: number, end: number): void {
  const { width } = sink;
  const spans = edges.length >> 1;
  for (let y = top | 0; y < end; y += ROW_BATCH) {
    const count = Math.min(ROW_BATCH, end - y) | 0;
    for (let i = 0; i < count; i++) {
      crossInOrder(edges, y + i);
      for (let k = 0; k < spans; k++) setEnds(spanEnds[k], i, crossings[2 * k], crossings[2 * k + 1], width);
    }
    for (let k = 0; k < spans; k++) sink.rows(y, count, spanEnds[k]);
  }
}

/** Sorts the edges along with their crossings, so that the next row finds them in order, or nearly so. */
function crossInOrder(edges: ScanEdge[], y: number): void {
  const xs = crossings;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const x = edge.xAt(y);
    let place = i;
    for (; place > 0 && xs[place - 1] > x; place--) {
      xs[place] = xs[place - 1];
      edges[place] = edges[place - 1];
      edges[place - 1] = edge;
    }
    xs[place] = x;
  }
}

export function cross(edges: ScanEdge[], y: number): number {
  for (let i = 0; i < edges.length; i++) crossings[i] = edges[i].xAt(y);
  return edges.length;
}

/** An edge that ends above the last row crosses twice, which leaves the parity to the edge that follows it. */
export function crossAtVertices(edges: ScanEdge[], y: number, isLastRow: boolean): number {
  let count = 0;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    crossings[count++] = edge.xAt(y);
    if (y === edge.bottom && !isLastRow) crossings[count++] = edge.xAt(y);
    else if (i > 0 && edge.slantsFrom(y)) crossings[count - 1] = stretchTip(edges, i, y);
  }
  return count;
}

/** The tip of a shallow spike would stand apart from the next row, so it is stretched until they touch. */
function stretchTip(edges: ScanEdge[], index: number, y: number): number {
  const edge = edges[index];
  const x = edge.xAt(y);
  const row = y === edge.bottom ? y - 1 : y + 1;
  for (let i = 0; i < index; i++) {
    const other = edges[i];
    if (!other.slantsFrom(y) || row < other.top || row > other.bottom) continue;
    if (roundHalfOut(other.xAt(y)) !== roundHalfOut(x)) continue;
    const left = Math.min(edge.xAt(row), other.xAt(row));
    const right = Math.max(edge.xAt(row), other.xAt(row));
    if (x > fround(right + 1)) return fround(roundHalfOut(right) + 1);
    return x < fround(left - 1) ? fround(roundHalfOut(left) - 1) : x;
  }
  return x;
}

export function paintRow(sink: SpanSink, count: number, level: readonly ScanEdge[], y: number): void {
  sortCrossings(count);
  if (sink.blends) return blendRow(sink, count, level, y);
  for (let i = 0; i < level.length; i++) sink.span(level[i].left, level[i].right, y);
  for (let i = 1; i < count; i += 2) sink.span(firstPixel(crossings[i - 1]), lastPixel(crossings[i]), y);
}

/** Paints from left to right and never goes back, so that no pixel is blended twice. */
function blendRow(sink: SpanSink, count: number, level: readonly ScanEdge[], y: number): void {
  let x = count === 0 ? -1 : 0;
  for (let i = 1; i < count; i += 2) {
    const last = lastPixel(crossings[i]);
    if (last < x) continue;
    x = blendLevelEdges(sink, level, x, y);
    const first = Math.max(x, firstPixel(crossings[i - 1]));
    if (last < x) continue;
    sink.span(first, last, y);
    x = last + 1;
  }
  blendLevelEdges(sink, level, x, y);
}

/** Paints the rest of each level edge that `x` has reached, or of any if `x` is −1. Returns the new `x`. */
function blendLevelEdges(sink: SpanSink, level: readonly ScanEdge[], x: number, y: number): number {
  for (const { left, right } of level) {
    if ((x !== -1 && x < left) || x > right) continue;
    sink.span(Math.max(x, left), right, y);
    x = right + 1;
  }
  return x;
}

function sortCrossings(count: number): void {
  if (count > MAX_INSERTION_SORT) return void crossings.subarray(0, count).sort();
  for (let i = 1; i < count; i++) {
    const x = crossings[i];
    let place = i;
    for (; place > 0 && crossings[place - 1] > x; place--) crossings[place] = crossings[place - 1];
    crossings[place] = x;
  }
}
