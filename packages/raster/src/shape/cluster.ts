// The true boundary among edges that overlap in one row. Summing their signed areas would count overlaps twice.
// The row is cut into bands at every end and every crossing, so that within a band the edges keep their order, and
// the fill rule can be asked between each two. A tangle of many edges goes to tangle.ts instead.

import type { Cells } from "./cells.ts";
import type { EdgeTable } from "./edges.ts";
import type { FillRule } from "./fill-rules.ts";
import { Sorter } from "./sorter.ts";
import { Tangles } from "./tangle.ts";

/** Finding every crossing among more edges than this costs too much. */
const MAX_EXACT_EDGES = 48;

export class Clusters {
  readonly #edges: EdgeTable;
  readonly #cells: Cells;
  readonly #tangles: Tangles;
  readonly #order = new Sorter();
  /** The heights at which the order of the edges may change, ascending. */
  readonly #cuts = new Float64Array(MAX_EXACT_EDGES * (MAX_EXACT_EDGES + 2));
  #cutCount = 0;
  /** Where each member of the cluster enters the row and leaves it. */
  readonly #tops = new Float64Array(MAX_EXACT_EDGES);
  readonly #bottoms = new Float64Array(MAX_EXACT_EDGES);

  constructor(edges: EdgeTable, cells: Cells) {
    this.#edges = edges;
    this.#cells = cells;
    this.#tangles = new Tangles(edges, cells);
  }

  /** Adds the boundary among `members[start..end)`, which touch nothing else in row `y`. `winding` holds on their left. */
  add(members: Int32Array, start: number, end: number, y: number, winding: number, rule: FillRule): void {
    if (end - start > MAX_EXACT_EDGES)
      return this.#tangles.add(members.subarray(start, end), y, winding, rule);
    if (end - start === 2 && this.#tryBend(members[start], members[start + 1], y, winding, rule)) return;
    const edges = this.#edges;
    const { keys, items } = this.#order;
    const tops = this.#tops;
    const bottoms = this.#bottoms;
    this.#findCuts(members, start, end - start, y);
    for (let cut = 1; cut < this.#cutCount; cut++) {
      const top = this.#cuts[cut - 1];
      const bottom = this.#cuts[cut];
      let count = 0;
      for (let i = 0; i < end - start; i++) {
        if (tops[i] <= top && bottoms[i] >= bottom) items[count++] = members[start + i];
      }
      if (count > 1) {
        for (let i = 0; i < count; i++) keys[i] = edges.xAt(items[i], (top + bottom) / 2);
        this.#order.sort(0, count);
      }
      for (let i = 0, sum = winding, inside = rule(sum); i < count; i++) {
        const edge = items[i];
        if (rule((sum = (sum + edges.weight(edge)) | 0)) === inside) continue;
        inside = !inside;
        this.#cells.add(edges.xAt(edge, top), edges.xAt(edge, bottom), inside ? bottom - top : top - bottom);
      }
    }
  }

  trim(): void {
    this.#tangles.trim();
  }

  /** The commonest cluster is a contour that goes on downwards from one edge to the next, and so needs no bands. */
  #tryBend(one: number, other: number, y: number, winding: number, rule: FillRule): boolean {
    const edges = this.#edges;
    const upper = edges.startY(one) < edges.startY(other) ? one : other;
    const lower = one + other - upper;
    const top = Math.max(y, edges.startY(upper));
    const joint = edges.endY(upper);
    const bottom = Math.min(y + 1, edges.endY(lower));
    const weight = edges.weight(upper);
    if (joint !== edges.startY(lower) || top >= joint || joint >= bottom || weight !== edges.weight(lower))
      return false;
    const inside = rule((winding + weight) | 0);
    if (inside === rule(winding)) return true;
    this.#cells.add(edges.xAt(upper, top), edges.xAt(upper, joint), inside ? joint - top : top - joint);
    this.#cells.add(
      edges.xAt(lower, joint),
      edges.xAt(lower, bottom),
      inside ? bottom - joint : joint - bottom,
    );
    return true;
  }

  #findCuts(members: Int32Array, start: number, count: number, y: number): void {
    const edges = this.#edges;
    const tops = this.#tops;
    const bottoms = this.#bottoms;
    this.#cutCount = 0;
    for (let i = 0; i < count; i++) {
      this.#addCut((tops[i] = Math.max(y, edges.startY(members[start + i]))));
      this.#addCut((bottoms[i] = Math.min(y + 1, edges.endY(members[start + i]))));
    }
    for (let i = 0; i < count; i++) {
      const edge = members[start + i];
      const right = edges.right(edge);
      for (let j = i + 1; j < count && edges.left(members[start + j]) < right; j++) {
        const other = members[start + j];
        const top = Math.max(tops[i], tops[j]);
        const bottom = Math.min(bottoms[i], bottoms[j]);
        if (top >= bottom) continue;
        const above = edges.xAt(edge, top) - edges.xAt(other, top);
        const below = edges.xAt(edge, bottom) - edges.xAt(other, bottom);
        if (above * below < 0) this.#addCut(top + (bottom - top) * (above / (above - below)));
      }
    }
  }

  #addCut(y: number): void {
    const cuts = this.#cuts;
    let place = this.#cutCount;
    while (place > 0 && cuts[place - 1] > y) place--;
    if (place > 0 && cuts[place - 1] === y) return;
    for (let i = this.#cutCount++; i > place; i--) cuts[i] = cuts[i - 1];
    cuts[place] = y;
  }
}
