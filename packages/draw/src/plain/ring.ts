import type { Bounds } from "../coordinates.ts";
import type { Pen } from "./pen.ts";
import { Quadrant } from "./quadrant.ts";
import { roundHalfOut } from "./rounding.ts";

/** The points where `a·x + b·y + c` is not negative, in half pixels from the centre of an ellipse. */
export type HalfPlane = readonly [a: number, b: number, c: number];

/** A union of pieces, each of which is where all of its half-planes meet. */
export type Region = readonly (readonly HalfPlane[])[];

/** As a width, this leaves no hole. */
export const SOLID = Infinity;
const EPSILON = 1e-9;

/** Draws the band `width` pixels deep inside the ellipse that fits an integer box, or its part in a region. */
export function drawRing(pen: Pen, [x0, y0, x1, y1]: Bounds, width: number, region?: Region): void {
  const [a, b] = [x1 - x0, y1 - y0];
  if (width < 1 || a < 0 || b < 0 || x1 < 0 || y1 < 0 || x0 >= pen.width || y0 >= pen.height) return;
  const paint = (left: number, right: number, y: number): void => {
    pen.span(x0 + Math.floor((left + a) / 2), x0 + Math.floor((right + a) / 2), y0 + (y + b) / 2);
  };
  const span = region ? cutTo(region, paint) : paint;

  // Only the rows in view are walked, each with its mirror image.
  const top = 2 * Math.max(0, -y0) - b;
  const bottom = b - 2 * Math.max(0, y1 - pen.height + 1);
  const first = Math.max(b % 2, top, -bottom);
  const outside = new Quadrant(a, b, first);
  const inset = 2 * (width - 1);
  const hole = inset <= Math.min(a, b) ? new Quadrant(a - inset, b - inset, first) : null;
  for (let y = first, last = Math.max(bottom, -top); y <= last; y += 2) {
    outside.advanceTo(y);
    const { outer } = outside;
    let inner = a % 2;
    if (hole && y <= b - inset) {
      hole.advanceTo(y);
      inner = hole.inner;
    }
    for (let row = y; row >= -y; row -= 2 * y || 1) {
      span(-outer, -inner, row);
      if (outer > 0 || inner > 0) span(inner || 2, outer, row);
    }
  }
}

type Span = (left: number, right: number, y: number) => void;

function cutTo(region: Region, paint: Span): Span {
  return (left, right, y) => {
    const parts = region.map((piece) => cut(piece, left, right, y));
    if (parts.length > 1) parts.sort((one, other) => one[0] - other[0]);
    // Parts that overlap are painted as one, in case the ink blends.
    for (let i = 0; i < parts.length;) {
      const from = parts[i][0];
      let to = parts[i++][1];
      while (i < parts.length && parts[i][0] <= to) to = Math.max(to, parts[i++][1]);
      if (from <= to) paint(from, to, y);
    }
  };
}

const NOTHING = [1, 0] as const;

function cut(piece: readonly HalfPlane[], left: number, right: number, y: number): readonly [number, number] {
  let from = left;
  let to = right;
  for (const plane of piece) {
    const a = plane[0];
    const height = plane[1] * y;
    const c = plane[2];
    if (Math.abs(a) < EPSILON) {
      if (height + c < -EPSILON) return NOTHING;
      continue;
    }
    const crossing = roundHalfOut(-(height + c) / a);
    if (a * left + height + c < EPSILON) from = Math.max(from, crossing);
    if (a * right + height + c < EPSILON) to = Math.min(to, crossing);
  }
  return [from, to];
}
