// How thick a stem is drawn. The steps are those that Pillow takes with bars of every thickness. Lengths are 26.6.

import { PIXEL, toGrid } from "../grid.ts";
import type { Edge } from "./edges.ts";
import type { Axis } from "./legs.ts";

/** In a font whose usual stems are thinner, all keep their thickness. */
const HAIRLINE = 40;
/** A stem that is this close to the usual thickness takes it. */
const USUAL_WITHIN = 40;
const [THINNEST_USUAL, THINNEST_STRAIGHT] = [48, 56];
/** Round stems below this are one pixel. */
const THIN_ROUND = 80;
/** From here on, stems are whole pixels. */
const THICK = 3 * PIXEL;
/** A thinner stem stays within this of whole pixels. */
const FRINGE = 10;

/** The fitted distance between two edges of a stem, of which the first is placed first. */
export type ThicknessRule = (first: Edge, second: Edge) => number;

const distance = (a: Edge, b: Edge): number => Math.abs(a.scaled - b.scaled);

/** With antialiasing: nearly whole pixels, so that stems are sharp and the font keeps its weight. */
function smoothThickness(usual: number): ThicknessRule {
  return (first, second) => {
    let thickness = distance(first, second);
    if (!first.isRound) thickness = Math.max(thickness, THINNEST_STRAIGHT);
    else if (thickness < THIN_ROUND) thickness = PIXEL;
    if (Math.abs(thickness - usual) < USUAL_WITHIN) return Math.max(usual, THINNEST_USUAL);
    const whole = toGrid(thickness);
    return thickness >= THICK ? whole : whole + Math.max(-FRINGE, Math.min(thickness - whole, FRINGE));
  };
}

/** Without antialiasing: whole pixels, and at least one. Level stems round up only from three quarters. */
function monochromeThickness(axis: Axis, usual: readonly number[]): ThicknessRule {
  return (first, second) => {
    const own = distance(first, second);
    const nearest = usual.reduce((a, b) => (Math.abs(b - own) < Math.abs(a - own) ? b : a));
    // A stem goes with the usual one until it is three quarters of a pixel past that one's rounded thickness.
    const isUsual = Math.sign(own - nearest) * (own - toGrid(nearest)) < (3 * PIXEL) / 4;
    return Math.max(PIXEL, toGrid((isUsual ? nearest : own) - (axis === "y" ? PIXEL / 4 : 0)));
  };
}

/** `usual` are the font's usual thicknesses on the axis, thinnest first. */
export function thicknessRule(axis: Axis, usual: readonly number[], smooth: boolean): ThicknessRule {
  if (usual[0] < HAIRLINE) return distance;
  return smooth ? smoothThickness(usual[0]) : monochromeThickness(axis, usual);
}
