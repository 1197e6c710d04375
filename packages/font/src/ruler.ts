// A ruler takes a glyph's coordinates on one axis to pixels. It passes through some edges, which were at `from`, in
// ascending order, and are now at `to`. Beyond them it only scales. Slopes and scales are 16.16.

import { divFixed, mulFixed } from "@pillow-ts/raster";

export type Ruler = (value: number) => number;

/** The slope after each edge. */
export function slopesBetween(from: readonly number[], to: readonly number[], scale: number): number[] {
  return to.map((place, i) =>
    from[i + 1] > from[i] ? divFixed(to[i + 1] - place, from[i + 1] - from[i]) : scale,
  );
}

export function rulerThrough(
  from: readonly number[],
  to: readonly number[],
  slopes: readonly number[],
  scale: number,
): Ruler {
  return (value) => {
    let i = from.length - 1;
    while (i >= 0 && from[i] > value) i--;
    return i < 0
      ? (to[0] ?? 0) + mulFixed(value - (from[0] ?? 0), scale)
      : to[i] + mulFixed(value - from[i], slopes[i]);
  };
}
