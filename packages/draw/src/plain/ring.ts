import type { Bounds } from "../coordinates.ts";
import { CentredPen } from "./centred-pen.ts";
import type { Pen } from "./pen.ts";
import { Quadrant } from "./quadrant.ts";
import type { Region } from "./regions.ts";
import { drawSmallRing, isSmall } from "./small-ring.ts";

/** As a width, this leaves no hole. */
export const SOLID = Infinity;

/** Draws the band `width` pixels deep inside the ellipse that fits an integer box, or its part in a region. */
export function drawRing(pen: Pen, bounds: Bounds, width: number, region?: Region): void {
  const [x0, y0, x1, y1] = bounds;
  const a = x1 - x0;
  const b = y1 - y0;
  if (width < 1 || a < 0 || b < 0 || x1 < 0 || y1 < 0 || x0 >= pen.width || y0 >= pen.height) return;
  if (!region && isSmall(bounds)) return drawSmallRing(pen, bounds, width);
  const target = new CentredPen(pen, bounds, region);

  // Only the rows in view are walked, each with its mirror image.
  const top = 2 * Math.max(0, -y0) - b;
  const bottom = b - 2 * Math.max(0, y1 - pen.height + 1);
  const first = Math.max(b % 2, top, -bottom);
  const outside = new Quadrant(a, b, first);
  const inset = 2 * (width - 1);
  const hole =
    inset <= Math.min(a, b) ? (inset === 0 ? outside : new Quadrant(a - inset, b - inset, first)) : null;
  const middle = a % 2;
  for (let y = first, last = Math.max(bottom, -top); y <= last; y += 2) {
    outside.advanceTo(y);
    const hasHole = hole !== null && y <= b - inset;
    if (hasHole) hole.advanceTo(y);
    const inner = hasHole ? hole.inner : middle;
    target.paintBothSides(inner, outside.outer, y);
    if (y > 0) target.paintBothSides(inner, outside.outer, -y);
  }
}
