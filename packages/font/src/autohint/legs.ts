// Reduces contours to legs: straight steps from point to point, controls included, that are long enough to have a heading.

import { type GlyphOutline, ON_CURVE } from "@pillow-ts/raster";

export type Axis = "x" | "y";
export const ACROSS = { x: "y", y: "x" } as const;

/** As a share of the em. Points that are closer count as one. */
const SHORTEST_LEG = 20 / 2048;
/** A leg follows an axis if it goes this many times as far along it as across, which is within 4°. */
const STRAIGHTNESS = 14;
/** A bend is no corner if the way through it is longer than the way past it by less than this share. */
const SLIGHT_DETOUR = 1 / 16;

export interface Leg {
  /** Its first and last point, and those that it passes. */
  readonly points: readonly number[];
  readonly x: number;
  readonly y: number;
  /** Null if it slants. */
  readonly follows: Axis | null;
}

/** The first and last point of each contour. */
export function spansOf({ contourEnds }: GlyphOutline): [first: number, last: number][] {
  return contourEnds.map((last, i) => [(contourEnds[i - 1] ?? -1) + 1, last]);
}

export function rangeOf(values: readonly number[], points: readonly number[]): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) {
    low = Math.min(low, values[point]);
    high = Math.max(high, values[point]);
  }
  return [low, high];
}

function legThrough(outline: GlyphOutline, points: number[]): Leg {
  const [from, to] = [points[0], points[points.length - 1]];
  const x = outline.x[to] - outline.x[from];
  const y = outline.y[to] - outline.y[from];
  const [width, height] = [Math.abs(x), Math.abs(y)];
  const follows = width > STRAIGHTNESS * height ? "x" : height > STRAIGHTNESS * width ? "y" : null;
  return { points, x, y, follows };
}

/** A closed chain of legs for each contour. */
export function legsOf(outline: GlyphOutline, unitsPerEm: number): Leg[][] {
  const { x, y } = outline;
  const shortest = Math.max(1, Math.floor(SHORTEST_LEG * unitsPerEm));
  const distance = (a: number, b: number): number => Math.abs(x[a] - x[b]) + Math.abs(y[a] - y[b]);
  return spansOf(outline).map(([first, last]) => {
    const count = last - first + 1;
    // The chain starts after a long step, so that no cluster of points is cut in two.
    let start = count;
    while (start > 1 && distance(first + (start % count), first + start - 1) < 2 * shortest - 1) start--;
    const legs: Leg[] = [];
    let points = [first + (start % count)];
    for (let step = 1; step <= count; step++) {
      const point = first + ((start + step) % count);
      points.push(point);
      if (distance(points[0], point) < shortest) continue;
      legs.push(legThrough(outline, points));
      points = [point];
    }
    return legs;
  });
}

function isCorner(before: Leg, after: Leg): boolean {
  if (before.follows || after.follows) return before.follows !== after.follows;
  if (before.x < 0 === after.x < 0 && before.y < 0 === after.y < 0) return false;
  const shortcut = Math.hypot(before.x + after.x, before.y + after.y);
  return Math.hypot(before.x, before.y) + Math.hypot(after.x, after.y) >= shortcut * (1 + SLIGHT_DETOUR);
}

/** The points at which the outline turns, or leaves an axis. They hold the shape, and the others follow them. */
export function cornersOf({ kinds }: GlyphOutline, contours: readonly Leg[][]): number[] {
  return contours.flatMap((legs) =>
    legs
      .filter((leg, i) => kinds[leg.points[0]] === ON_CURVE && isCorner(legs.at(i - 1) ?? leg, leg))
      .map(({ points }) => points[0]),
  );
}
