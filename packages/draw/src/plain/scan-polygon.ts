import type { SpanSink } from "./pen.ts";
import { roundHalfIn, roundHalfOut } from "./rounding.ts";
import type { ScanEdge } from "./scan-edge.ts";

const { fround } = Math;
const MAX_INSERTION_SORT = 32;

/** Where the edges cross the current row. */
let crossings = new Float64Array(64);

/** Fills a polygon by the even-odd rule, boundary included. It reorders `edges`. */
export function fillEdges(sink: SpanSink, edges: ScanEdge[]): void {
  if (edges.length === 0) return;
  if (crossings.length < 2 * edges.length) crossings = new Float64Array(2 * edges.length);
  let lowest = 0;
  for (const edge of edges) lowest = Math.max(lowest, edge.bottom);
  sortBy(edges, (a, b) => a.top - b.top);
  const end = Math.min(lowest + 1, sink.height);

  let active: ScanEdge[] = [];
  for (let y = Math.max(0, edges[0].top), next = 0; y < end;) {
    // A row in which edges may begin or end.
    const level: ScanEdge[] = [];
    for (; next < edges.length && edges[next].top <= y; next++) {
      const edge = edges[next];
      if (edge.bottom >= y) (edge.top === edge.bottom ? level : active).push(edge);
    }
    sortBy(active, (a, b) => a.order - b.order);
    paintRow(sink, crossAtVertices(active, y, y === lowest), level, y);
    active = active.filter((edge) => edge.bottom > y);

    // The rows up to the next vertex.
    let stop = next < edges.length ? Math.min(end, edges[next].top) : end;
    for (const edge of active) stop = Math.min(stop, edge.bottom);
    if (active.length === 2) fillBetween(sink, active[0], active[1], y + 1, stop);
    else for (y++; y < stop; y++) paintRow(sink, cross(active, y), NO_EDGES, y);
    y = stop;
  }
}

const NO_EDGES: readonly ScanEdge[] = [];

const firstPixel = (x: number): number => (x < 0 ? roundHalfOut(x) : Math.floor(fround(x + 0.5)));
const lastPixel = (x: number): number => (x < 0 ? roundHalfIn(x) : Math.ceil(fround(x - 0.5)));

const ROW_BATCH = 256;
const rowEnds = new Int32Array(2 * ROW_BATCH);

/** Fills rows that only two edges cross. In the image, truncation does the rounding. */
function fillBetween(sink: SpanSink, one: ScanEdge, other: ScanEdge, top: number, end: number): void {
  const { width } = sink;
  for (let y = top | 0; y < end; y += ROW_BATCH) {
    const count = Math.min(ROW_BATCH, end - y) | 0;
    for (let i = 0; i < count; i++) {
      const a = one.xAt(y + i);
      const b = other.xAt(y + i);
      const first = fround((a < b ? a : b) + 0.5);
      const last = Math.ceil(fround((a < b ? b : a) - 0.5));
      rowEnds[2 * i] = first < 0 ? 0 : first < width ? first : width;
      rowEnds[2 * i + 1] = last >= width ? width - 1 : last >= 0 ? last : Math.max(a, b) >= -0.5 ? 0 : -1;
    }
    sink.rows(y, count, rowEnds);
  }
}

function cross(edges: ScanEdge[], y: number): number {
  for (let i = 0; i < edges.length; i++) crossings[i] = edges[i].xAt(y);
  return edges.length;
}

/** An edge that ends above the last row crosses twice, which leaves the parity to the edge that follows it. */
function crossAtVertices(edges: ScanEdge[], y: number, isLastRow: boolean): number {
  let count = 0;
  const corners: ScanEdge[] = [];
  for (const edge of edges) {
    const isCorner = edge.endsAt(y) && edge.slope !== 0;
    if (y === edge.bottom && !isLastRow) {
      crossings[count++] = edge.xAt(y);
      crossings[count++] = edge.xAt(y);
    } else {
      crossings[count++] = isCorner ? stretchTip(edge, corners, y) : edge.xAt(y);
    }
    if (isCorner) corners.push(edge);
  }
  return count;
}

/** The tip of a shallow spike would stand apart from the next row, so it is stretched until they touch. */
function stretchTip(edge: ScanEdge, earlier: ScanEdge[], y: number): number {
  const x = edge.xAt(y);
  const row = y === edge.bottom ? y - 1 : y + 1;
  for (const other of earlier) {
    if (row < other.top || row > other.bottom || roundHalfOut(other.xAt(y)) !== roundHalfOut(x)) continue;
    const left = Math.min(edge.xAt(row), other.xAt(row));
    const right = Math.max(edge.xAt(row), other.xAt(row));
    if (x > fround(right + 1)) return fround(roundHalfOut(right) + 1);
    return x < fround(left - 1) ? fround(roundHalfOut(left) - 1) : x;
  }
  return x;
}

function paintRow(sink: SpanSink, count: number, level: readonly ScanEdge[], y: number): void {
  sortCrossings(count);
  if (sink.blends) return blendRow(sink, count, level, y);
  for (const edge of level) sink.span(edge.left, edge.right, y);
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

/** A stable sort that is cheap for the four edges of a wide line. */
function sortBy(edges: ScanEdge[], compare: (a: ScanEdge, b: ScanEdge) => number): void {
  if (edges.length > MAX_INSERTION_SORT) return void edges.sort(compare);
  for (let i = 1; i < edges.length; i++) {
    const edge = edges[i];
    let place = i;
    for (; place > 0 && compare(edges[place - 1], edge) > 0; place--) edges[place] = edges[place - 1];
    edges[place] = edge;
  }
}
