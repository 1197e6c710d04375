// Coverage among more overlapping edges than can be intersected pair by pair. The row is measured along evenly spaced
// lines, on each of which the crossings are rounded to 1/256 pixel and visited from left to right.
//
// Most tangles lie deep inside a stroke that covers itself many times over, as in a dense chart, and have no boundary
// at all. One pass finds a lower bound on that depth for each line, and lines that stay covered are skipped.

import type { Cells } from "./cells.ts";
import type { EdgeTable } from "./edges.ts";
import { type FillRule, Layer, MAX_STROKE_DEPTH, strokeDepth } from "./fill-rules.ts";
import { Sorter } from "./sorter.ts";

/** A tangle takes this many evaluations of an edge, within the two limits below. */
const SAMPLING_BUDGET = 16384;
const MIN_SAMPLES = 4;
const MAX_SAMPLES = 64;
const STEPS_PER_PIXEL = 256;
/** More than rounding can move a crossing, in pixels, or the end of an edge, in samples. */
const MARGIN = 2 / STEPS_PER_PIXEL;

export class Tangles {
  readonly #edges: EdgeTable;
  readonly #cells: Cells;
  /** Places along a line as keys, and weights as items. */
  readonly #crossings = new Sorter();
  /** By how much the bound on the depth differs from that of the line before. */
  readonly #depthChanges = new Int32Array(MAX_SAMPLES + 1);

  constructor(edges: EdgeTable, cells: Cells) {
    this.#edges = edges;
    this.#cells = cells;
  }

  /** Adds the boundary among `members` in row `y`. `winding` holds on their left. */
  add(members: Int32Array, y: number, winding: number, rule: FillRule): void {
    const samples = Math.max(
      MIN_SAMPLES,
      Math.min(MAX_SAMPLES, Math.floor(SAMPLING_BUDGET / members.length)),
    );
    this.#crossings.reserve(members.length);
    const isBounded = this.#boundDepths(members, y, strokeDepth(winding), samples);
    for (let sample = 0, depth = 0; sample < samples; sample++) {
      depth += this.#depthChanges[sample];
      if (!isBounded || depth <= 0)
        this.#addLine(members, y + (sample + 0.5) / samples, 1 / samples, winding, rule);
    }
  }

  /** Lets go of the memory that an unusual shape needed. */
  trim(): void {
    this.#crossings.trim();
  }

  /**
   * Takes the worst case: a stroke is left as early, and entered as late, as its edge allows. An edge that does not
   * span the row only counts where it leaves one. False if the tangle starts outside the stroke, or has other layers.
   */
  #boundDepths(members: Int32Array, y: number, entryDepth: number, samples: number): boolean {
    if (entryDepth === 0 || members.length > MAX_STROKE_DEPTH) return false;
    const edges = this.#edges;
    const changes = this.#depthChanges.fill(0);
    const { keys, items } = this.#crossings;
    const inwards = Math.sign(entryDepth) * Layer.STROKE;
    let count = 0;
    for (let i = 0; i < members.length; i++) {
      const edge = members[i];
      const enters = edges.weight(edge) === inwards;
      if (!enters && edges.weight(edge) !== -inwards) return false;
      const top = edges.startY(edge) - y;
      const bottom = edges.endY(edge) - y;
      if (top <= 0 && bottom >= 1) {
        keys[count] = enters ? edges.right(edge) + MARGIN : edges.left(edge) - MARGIN;
        items[count++] = enters ? 1 : -1;
      } else if (!enters) {
        changes[Math.ceil(Math.max(top, 0) * samples - 0.5 - MARGIN) | 0]--;
        changes[Math.ceil(Math.min(bottom, 1) * samples - 0.5 + MARGIN) | 0]++;
      }
    }
    this.#crossings.sort(0, count);
    let least = Math.abs(entryDepth);
    for (let i = 0, depth = least; i < count; i++) least = Math.min(least, (depth += items[i]));
    changes[0] += least;
    return true;
  }

  #addLine(members: Int32Array, level: number, height: number, winding: number, rule: FillRule): void {
    const edges = this.#edges;
    const { keys, items: weights } = this.#crossings;
    let count = 0;
    for (let i = 0; i < members.length; i++) {
      const edge = members[i];
      if (edges.startY(edge) > level || edges.endY(edge) <= level) continue;
      keys[count] = Math.floor(edges.xAt(edge, level) * STEPS_PER_PIXEL + 0.5) / STEPS_PER_PIXEL;
      weights[count++] = edges.weight(edge);
    }
    this.#crossings.sort(0, count);
    for (let i = 0, sum = winding, inside = rule(sum); i < count; i++) {
      if (rule((sum = (sum + weights[i]) | 0)) === inside) continue;
      inside = !inside;
      this.#cells.add(keys[i], keys[i], inside ? height : -height);
    }
  }
}
