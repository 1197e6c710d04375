import type { Cells } from "./cells.ts";
import type { Edge } from "./edges.ts";
import type { FillRule } from "./fill-rules.ts";

/** Finding every crossing among more edges than this costs too much, so they are sampled. */
const MAX_EXACT_EDGES = 48;
/** A sampled row takes this many evaluations of an edge, within the two limits below. */
const SAMPLING_BUDGET = 16384;
const MIN_SAMPLES = 4;
const MAX_SAMPLES = 64;

/** The heights at which the order of the edges may change, ascending. */
const cuts = new Float64Array(MAX_EXACT_EDGES * (MAX_EXACT_EDGES + 2));
let cutCount = 0;
const band: Edge[] = [];

/**
 * Adds the true boundary among `edges[start..end)`, which overlap one another in row `y` and nothing else.
 * `winding` holds on their left. Summing signed areas instead would count overlaps twice.
 */
export function addCluster(
  cells: Cells,
  edges: Edge[],
  start: number,
  end: number,
  y: number,
  winding: number,
  rule: FillRule,
): void {
  if (end - start > MAX_EXACT_EDGES) return addSampled(cells, edges.slice(start, end), y, winding, rule);
  findCuts(edges, start, end);
  for (let cut = 1; cut < cutCount; cut++) {
    const top = cuts[cut - 1];
    const bottom = cuts[cut];
    let count = 0;
    for (let i = start; i < end; i++) {
      const edge = edges[i];
      if (edge.top > top || edge.bottom < bottom) continue;
      edge.middle = edge.xAt((top + bottom) / 2);
      let place = count++;
      for (; place > 0 && band[place - 1].middle > edge.middle; place--) band[place] = band[place - 1];
      band[place] = edge;
    }
    for (let i = 0, sum = winding, inside = rule(sum); i < count; i++) {
      const edge = band[i];
      if (rule((sum = (sum + edge.weight) | 0)) === inside) continue;
      inside = !inside;
      cells.add(edge.xAt(top), edge.xAt(bottom), inside ? bottom - top : top - bottom);
    }
  }
}

function findCuts(edges: Edge[], start: number, end: number): void {
  cutCount = 0;
  for (let i = start; i < end; i++) {
    const edge = edges[i];
    addCut(edge.top);
    addCut(edge.bottom);
    for (let j = i + 1; j < end && edges[j].left < edge.right; j++) {
      const other = edges[j];
      const top = Math.max(edge.top, other.top);
      const bottom = Math.min(edge.bottom, other.bottom);
      if (top >= bottom) continue;
      const above = edge.xAt(top) - other.xAt(top);
      const below = edge.xAt(bottom) - other.xAt(bottom);
      if (above * below < 0) addCut(top + (bottom - top) * (above / (above - below)));
    }
  }
}

function addCut(y: number): void {
  let place = cutCount;
  while (place > 0 && cuts[place - 1] > y) place--;
  if (place > 0 && cuts[place - 1] === y) return;
  for (let i = cutCount++; i > place; i--) cuts[i] = cuts[i - 1];
  cuts[place] = y;
}

/** Measures a tangle along evenly spaced lines, each exact from left to right. */
function addSampled(cells: Cells, edges: Edge[], y: number, winding: number, rule: FillRule): void {
  const samples = Math.max(MIN_SAMPLES, Math.min(MAX_SAMPLES, Math.floor(SAMPLING_BUDGET / edges.length)));
  // A key is x in 1/256 pixels, then the edge's index, so that the engine's own numeric sort serves.
  const keys = new Float64Array(edges.length);
  const scale = 2 ** Math.ceil(Math.log2(edges.length));
  for (let sample = 0; sample < samples; sample++) {
    const level = y + (sample + 0.5) / samples;
    let count = 0;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      if (edge.top > level || edge.bottom <= level) continue;
      keys[count++] = Math.floor(edge.xAt(level) * 256 + 0.5) * scale + i;
    }
    keys.subarray(0, count).sort();
    for (let i = 0, sum = winding, inside = rule(sum); i < count; i++) {
      const x = Math.floor(keys[i] / scale);
      if (rule((sum = (sum + edges[keys[i] - x * scale].weight) | 0)) === inside) continue;
      inside = !inside;
      cells.add(x / 256, x / 256, (inside ? 1 : -1) / samples);
    }
  }
}
