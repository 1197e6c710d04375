// Fits a shape to the grid at one size, one axis at a time. Scales are 16.16, from font units to 26.6.

import { divFixed, mulFixed } from "@pillow-ts/raster";
import type { ScaledOutline } from "../glyphs/truetype-outline.ts";
import { PIXEL, toGrid } from "../grid.ts";
import { openTilde, separateTiers } from "./accents.ts";
import { type Edge, edgesOf } from "./edges.ts";
import type { Axis } from "./legs.ts";
import { Placement } from "./placement.ts";
import { followEdges } from "./points.ts";
import type { Shape } from "./shape.ts";
import { thicknessRule } from "./thickness.ts";
import { verticalScale, zoneHeight } from "./zones.ts";

/** Segments share an edge if they are within a fifth of a stem, and within this. */
const MAX_EDGE_REACH = PIXEL / 4;
/** A narrower side bearing leans towards rounding up, so that letters do not touch. */
const TIGHT_BEARING = (3 * PIXEL) / 8;
const TIGHT_BEARING_BOOST = PIXEL / 8;

/** The edges of an axis, still to be placed. Segments below `shortest`, in font units, get none. */
function placementFor(shape: Shape, axis: Axis, scale: number, smooth: boolean, shortest = 0): Placement {
  const stems = shape.proportions.stems[axis];
  const reach = divFixed(Math.min(MAX_EDGE_REACH, mulFixed(Math.floor(stems[0] / 5), scale)), scale);
  const usual = stems.map((stem) => mulFixed(stem, scale));
  return new Placement(
    edgesOf(shape.segments[axis], { scale, reach, shortest }),
    thicknessRule(axis, usual, smooth),
  );
}

function fitHeights(shape: Shape, scale: number, smooth: boolean): number[] {
  const { proportions, accents } = shape;
  const placement = placementFor(shape, "y", scale, smooth);
  if (!shape.isFloating) placement.alignToZones((edge) => zoneHeight(proportions, scale, edge));
  placement.snapStems();
  placement.placeTheRest();
  const y = followEdges(shape, "y", scale, placement);
  if (accents?.tilde) openTilde(y, accents.tilde.points, mulFixed(accents.tilde.wave, scale));
  if (accents) separateTiers(y, accents.tiers);
  return y;
}

/** Where the pen stands before and after a glyph: on the grid, and about as far from the outer edges as designed. */
function penStops(placement: Placement, advance: number): [start: number, end: number] {
  const { edges } = placement;
  if (edges.length < 2) return [0, advance];
  const stopBeside = (edge: Edge, side: number, bearing: number): number => {
    const place = placement.of(edge);
    const stop = toGrid(place + side * (bearing + (bearing < TIGHT_BEARING ? TIGHT_BEARING_BOOST : 0)));
    return bearing > 0 && side * (stop - place) <= 0 ? stop + side * PIXEL : stop;
  };
  const [first, last] = [edges[0], edges[edges.length - 1]];
  return [stopBeside(first, -1, first.scaled), stopBeside(last, 1, advance - last.scaled)];
}

export function fitShape(shape: Shape, scale: number, smooth: boolean): ScaledOutline {
  const yScale = verticalScale(shape.proportions, scale);
  const placement = placementFor(shape, "x", scale, smooth, divFixed(PIXEL, yScale));
  placement.snapStems();
  placement.evenOutThreeStems();
  placement.placeTheRest();
  const advance = mulFixed(shape.advance, scale);
  const [start, end] = penStops(placement, advance);
  const x = followEdges(shape, "x", scale, placement).map((place) => place - start);
  return {
    outline: { ...shape.outline, x, y: fitHeights(shape, yScale, smooth) },
    advance: shape.isTabular || shape.advance === 0 ? advance : end - start,
    scanTypes: shape.outline.contourEnds.map(() => null),
  };
}
