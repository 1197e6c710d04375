import { Cells } from "./cells.ts";
import { addCluster } from "./cluster.ts";
import type { Contours } from "./contours.ts";
import { type Edge, EdgeTable } from "./edges.ts";
import type { FillRule } from "./fill-rules.ts";
import type { CoverageSink } from "./sink.ts";

/** Edges this close count as touching, whatever rounding did to their shared point. */
const TOUCHING = 1e-6;
const MAX_INSERTION_SORT = 24;

let sharedCells: Cells | undefined;

/**
 * Gives each pixel the share of its area where `rule` holds, for contours that may cross and overlap.
 * The cost follows the length of the edges in view.
 */
export function fillContours(contours: Contours, rule: FillRule, sink: CoverageSink): void {
  const { top, bottom, rows } = new EdgeTable(contours);
  const cells = (sharedCells ??= new Cells());
  cells.start(contours.width, sink);
  const active: Edge[] = [];
  for (let y = top; y < bottom; y++) {
    for (let edge = rows[y - top]; edge !== null; edge = edge.next) active.push(edge);
    if (active.length === 0) continue;
    for (let i = 0; i < active.length; i++) active[i].enterRow(y);
    sortByLeft(active);
    cells.startRow(y);
    addRow(cells, active, y, rule);
    cells.emitUpTo(contours.width);

    let kept = 0;
    for (let i = 0; i < active.length; i++) if (active[i].y1 > y + 1) active[kept++] = active[i];
    while (active.length > kept) active.pop();
  }
  cells.finish();
}

/** Splits a row into clusters of touching edges. Between two, the winding is the same from top to bottom. */
function addRow(cells: Cells, edges: Edge[], y: number, rule: FillRule): void {
  for (let start = 0, end = 0, winding = 0; start < edges.length; start = end) {
    const first = edges[start];
    let change = 0;
    for (let right = first.right; end < edges.length && edges[end].left <= right + TOUCHING; end++) {
      const edge = edges[end];
      right = Math.max(right, edge.right);
      if (edge.top === y && edge.bottom > y) change = (change + edge.weight) | 0;
    }
    cells.emitUpTo(first.left | 0);
    if (end - start > 1) {
      addCluster(cells, edges, start, end, y, winding, rule);
    } else {
      const inside = rule((winding + first.weight) | 0);
      const height = first.bottom - first.top;
      if (inside !== rule(winding)) cells.add(first.left, first.right, inside ? height : -height);
    }
    winding = (winding + change) | 0;
  }
}

function sortByLeft(edges: Edge[]): void {
  if (edges.length > MAX_INSERTION_SORT) {
    edges.sort((a, b) => a.left - b.left);
    return;
  }
  for (let i = 1; i < edges.length; i++) {
    const edge = edges[i];
    let place = i;
    for (; place > 0 && edges[place - 1].left > edge.left; place--) edges[place] = edges[place - 1];
    edges[place] = edge;
  }
}
