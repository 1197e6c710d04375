import type { SpanSink } from "./pen.ts";
import type { ScanEdge } from "./scan-edge.ts";
import {
  cross,
  crossAtVertices,
  fillAmong,
  fillBetween,
  MAX_BATCHED_EDGES,
  MAX_INSERTION_SORT,
  paintRow,
  reserveCrossings,
} from "./scan-row.ts";

const NO_EDGES: readonly ScanEdge[] = [];

/** Fills a polygon by the even-odd rule, boundary included. It reorders `edges`. */
export function fillEdges(sink: SpanSink, edges: ScanEdge[]): void {
  if (edges.length === 0) return;
  reserveCrossings(edges.length);
  let lowest = 0;
  for (let i = 0; i < edges.length; i++) lowest = Math.max(lowest, edges[i].bottom);
  sortBy(edges, "top");
  const end = Math.min(lowest + 1, sink.height);

  const active: ScanEdge[] = [];
  for (let y = Math.max(0, edges[0].top), next = 0; y < end;) {
    // A row in which edges may begin or end.
    let level: ScanEdge[] | undefined;
    for (; next < edges.length && edges[next].top <= y; next++) {
      const edge = edges[next];
      if (edge.bottom >= y) (edge.top === edge.bottom ? (level ??= []) : active).push(edge);
    }
    sortBy(active, "order");
    paintRow(sink, crossAtVertices(active, y, y === lowest), level ?? NO_EDGES, y);

    // The rows up to the next vertex.
    let stop = next < edges.length ? Math.min(end, edges[next].top) : end;
    let kept = 0;
    for (let i = 0; i < active.length; i++) {
      if (active[i].bottom === y) continue;
      stop = Math.min(stop, active[i].bottom);
      active[kept++] = active[i];
    }
    while (active.length > kept) active.pop();
    if (active.length === 2 && y + 1 < stop) fillBetween(sink, active[0], active[1], y + 1, stop);
    else if (!sink.blends && active.length <= MAX_BATCHED_EDGES) fillAmong(sink, active, y + 1, stop);
    else for (y++; y < stop; y++) paintRow(sink, cross(active, y), NO_EDGES, y);
    y = stop;
  }
}

/** A stable sort that is cheap for the four edges of a wide line. */
function sortBy(edges: ScanEdge[], key: "top" | "order"): void {
  if (edges.length > MAX_INSERTION_SORT) return void edges.sort((a, b) => a[key] - b[key]);
  for (let i = 1; i < edges.length; i++) {
    const edge = edges[i];
    let place = i;
    for (; place > 0; place--) {
      const before = edges[place - 1];
      if (key === "top" ? before.top <= edge.top : before.order <= edge.order) break;
      edges[place] = before;
    }
    edges[place] = edge;
  }
}
