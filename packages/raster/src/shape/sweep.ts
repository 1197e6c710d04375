// Exact coverage under any fill rule, by a sweep from the top down. In each row the edges fall into clusters that do
// not touch one another. A lone edge is a boundary or is not; cluster.ts finds the boundary among several. The
// boundary's signed areas are then added up as in cells.ts.

import { Cells } from "./cells.ts";
import { Clusters } from "./cluster.ts";
import type { Contours } from "./contours.ts";
import { EdgeTable, NO_EDGE } from "./edges.ts";
import type { FillRule } from "./fill-rules.ts";
import type { CoverageSink } from "./sink.ts";
import { Sorter } from "./sorter.ts";

/** Edges this close count as touching, whatever rounding did to their shared point. */
const TOUCHING = 1e-6;
/** More edges than this outgrow the processor's cache, unless they are packed in order every few rows. */
const MAX_SCATTERED_EDGES = 2048;
const ROWS_PER_PACK = 4;

/** Its buffers serve one shape after another. */
class Sweep {
  readonly #edges = new EdgeTable();
  readonly #cells = new Cells();
  readonly #clusters = new Clusters(this.#edges, this.#cells);
  /** The edges in the current row, by their left ends. */
  readonly #active = new Sorter();

  fill(contours: Contours, rule: FillRule, sink: CoverageSink): void {
    const edges = this.#edges;
    const cells = this.#cells;
    const active = this.#active;
    edges.load(contours);
    cells.start(contours.width, sink);
    for (let y = edges.top, count = 0; y < edges.bottom; y++) {
      count = this.#enterRow(count, y);
      if (count === 0) continue;
      cells.startRow(y);
      this.#addRow(count, y, rule);
      cells.emitUpTo(contours.width);
      if (count > MAX_SCATTERED_EDGES && y % ROWS_PER_PACK === 0) edges.pack(active.items.subarray(0, count));
    }
    cells.finish();
    edges.trim();
    active.trim();
    this.#clusters.trim();
  }

  /** Brings the `count` active edges up to date for row `y`, and returns how many they are now. */
  #enterRow(count: number, y: number): number {
    const edges = this.#edges;
    const active = this.#active;
    for (let edge = edges.firstStartingIn(y); edge !== NO_EDGE; edge = edges.activate(edge)) {
      active.reserve(count + 1);
      active.items[count++] = edge;
    }
    const kept = edges.enterRow(active.items, active.keys, count, y);
    active.sort(0, kept);
    return kept;
  }

  /** Between two clusters, the winding is the same from the top of the row to its bottom. */
  #addRow(count: number, y: number, rule: FillRule): void {
    const edges = this.#edges;
    const cells = this.#cells;
    const { items, keys: lefts } = this.#active;
    for (let start = 0, end: number, winding = 0; start < count; start = end) {
      const first = items[start];
      const left = lefts[start];
      let right = edges.right(first);
      cells.emitUpTo(left | 0);
      end = start + 1;
      if (end === count || lefts[end] > right + TOUCHING) {
        const top = edges.startY(first);
        const bottom = edges.endY(first);
        const beyond = (winding + edges.weight(first)) | 0;
        const inside = rule(beyond);
        const height = (bottom < y + 1 ? bottom : y + 1) - (top > y ? top : y);
        if (inside !== rule(winding)) cells.add(left, right, inside ? height : -height);
        if (top <= y && bottom > y) winding = beyond;
        continue;
      }
      let change = 0;
      for (end = start; end < count && lefts[end] <= right + TOUCHING; end++) {
        const edge = items[end];
        right = Math.max(right, edges.right(edge));
        if (edges.startY(edge) <= y && edges.endY(edge) > y) change = (change + edges.weight(edge)) | 0;
      }
      this.#clusters.add(items, start, end, y, winding, rule);
      winding = (winding + change) | 0;
    }
  }
}

let sweep: Sweep | undefined;

/**
 * Gives each pixel the share of its area where `rule` holds, for contours that may cross and overlap.
 * The cost follows the length of the edges in view.
 */
export function fillContours(contours: Contours, rule: FillRule, sink: CoverageSink): void {
  (sweep ??= new Sweep()).fill(contours, rule, sink);
}
