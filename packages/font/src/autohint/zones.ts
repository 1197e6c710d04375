// An alphabet's zones at one size. Scales are 16.16, from font units to 26.6.

import { mulDiv, mulFixed } from "@pillow-ts/raster";
import { PIXEL, toGrid } from "../grid.ts";
import type { Edge } from "./edges.ts";
import type { Proportions } from "./proportions.ts";

/** The height of small letters rounds up from three eighths of a pixel, since larger ones are easier to read. */
const X_HEIGHT_BOOST = PIXEL / 8;
const MAX_STRETCH = 2 * PIXEL;
/** A taller zone is left alone: its overshoot is large enough to be drawn as it is. */
const TALLEST_ZONE = (3 * PIXEL) / 4;
/** How far a zone attracts edges, as a share of the em. It is never more than half a pixel. */
const ATTRACTION = 1 / 40;

/** The vertical scale, stretched a little so that small letters are a whole number of pixels high. */
export function verticalScale({ xHeight, unitsPerEm }: Proportions, scale: number): number {
  const height = mulFixed(xHeight ?? 0, scale);
  const fitted = toGrid(height + X_HEIGHT_BOOST);
  if (fitted <= 0) return scale;
  const stretched = mulDiv(scale, fitted, height);
  return Math.abs(mulFixed(unitsPerEm, stretched - scale)) < MAX_STRETCH ? stretched : scale;
}

/** Round letters end with the flat ones until they overshoot by half a pixel. */
const fitOvershoot = (overshoot: number): number =>
  overshoot < PIXEL / 2 ? 0 : overshoot < TALLEST_ZONE ? PIXEL / 2 : PIXEL;

/** The height that an edge takes from the nearest zone, or null if none is near. */
export function zoneHeight({ zones, unitsPerEm }: Proportions, scale: number, edge: Edge): number | null {
  let height: number | null = null;
  let nearest = Math.min(PIXEL / 2, mulFixed(Math.floor(ATTRACTION * unitsPerEm), scale));
  const consider = (line: number, fitted: number): void => {
    const distance = mulFixed(Math.abs(edge.at - line), scale);
    if (distance < nearest) [height, nearest] = [fitted, distance];
  };
  for (const { side, flat, round } of zones) {
    const overshoot = mulFixed(Math.abs(round - flat), scale);
    if (side !== edge.side || overshoot > TALLEST_ZONE) continue;
    const pixel = toGrid(mulFixed(flat, scale));
    consider(flat, pixel);
    if (edge.isRound && side * edge.at > side * flat) consider(round, pixel + side * fitOvershoot(overshoot));
  }
  return height;
}
