// Moves the points of an outline after its edges, on one axis.

import { mulDiv, mulFixed } from "@pillow-ts/raster";
import { fillBetweenAnchors } from "../contour-gaps.ts";
import { rulerThrough, slopesBetween } from "../ruler.ts";
import type { Axis } from "./legs.ts";
import type { Placement } from "./placement.ts";
import type { Shape } from "./shape.ts";

/**
 * The points of an edge go to its place. Corners keep their position between the nearest edges, and every other point
 * its position between the nearest of those points on its contour.
 */
export function followEdges(
  { outline, corners }: Shape,
  axis: Axis,
  scale: number,
  placement: Placement,
): number[] {
  const { edges } = placement;
  const design = outline[axis];
  const scaled = design.map((value) => mulFixed(value, scale));
  if (edges.length === 0) return scaled;
  const moved = [...scaled];
  const isHeld = new Uint8Array(design.length);
  const hold = (point: number, place: number): void => {
    moved[point] = place;
    isHeld[point] = 1;
  };

  const marks = edges.map(({ at }) => at);
  const places = edges.map((edge) => placement.of(edge));
  const ruler = rulerThrough(marks, places, slopesBetween(marks, places, scale), scale);
  for (const point of corners) hold(point, ruler(design[point]));
  edges.forEach(({ segments }, i) => {
    for (const { points } of segments) for (const point of points) hold(point, places[i]);
  });

  fillBetweenAnchors(
    moved,
    outline.contourEnds,
    (point) => isHeld[point] === 1,
    (a, b) => {
      const [low, high] = scaled[a] > scaled[b] ? [b, a] : [a, b];
      return (point) => {
        const value = scaled[point];
        if (value <= scaled[low]) return value + moved[low] - scaled[low];
        if (value >= scaled[high]) return value + moved[high] - scaled[high];
        return moved[low] + mulDiv(value - scaled[low], moved[high] - moved[low], scaled[high] - scaled[low]);
      };
    },
  );
  return moved;
}
