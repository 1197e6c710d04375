import type { ColorTable } from "../color-table.ts";
import { Quantize } from "../constants.ts";
import type { Pixels } from "../storage/pixels.ts";
import { ColorSet } from "./color-set.ts";
import { maxCoverage } from "./max-coverage.ts";
import { medianCut } from "./median-cut.ts";
import { Neighbours } from "./neighbours.ts";
import { fastOctree } from "./octree.ts";

/** Indices and a palette of at most `colors` entries for RGB or RGBA pixels. */
export function quantizePixels(
  source: Pixels,
  colors: number,
  method: Quantize,
  kmeans: number,
): [Pixels, ColorTable] {
  if (method === Quantize.FASTOCTREE) return fastOctree(source, colors);
  const set = new ColorSet(source);
  let palette = (method === Quantize.MEDIANCUT ? medianCut : maxCoverage)(set, colors);
  const neighbours = new Neighbours(set, palette.length);
  neighbours.assign(palette);
  for (let round = 0; kmeans > 0; round++) {
    palette = set.means(palette.length);
    if (neighbours.assign(palette, { keepOrder: round > 0 }) < kmeans) break;
  }
  const bytes = new Uint8Array(palette.buffer).filter((_, at) => (at & 3) !== 3);
  return [set.toIndices(), { mode: "RGB", palette: bytes }];
}
