// A wide segment is a polygon of four corners. They lie (width − 1) / 2 to either side of its ends: that distance is
// rounded up on one side and down on the other, and then each of its components to the nearest pixel, a half inwards.

import { fillSides, type SpanSink } from "@pillow-ts/raster";
import type { Pen } from "./pen.ts";
import { roundHalfIn, roundHalfOut, toPixel } from "./rounding.ts";
import { drawThinLine } from "./thin-line.ts";

/**
 * Draws the segment from the point at index `from` to that at `to`. A thin one lacks its last pixel. A wide one goes
 * to `sink`, unless it has no length.
 */
export function drawSegment(
  pen: Pen,
  points: ArrayLike<number>,
  from: number,
  to: number,
  width: number,
  sink: SpanSink = pen,
): void {
  const x0 = toPixel(points[from]);
  const y0 = toPixel(points[from + 1]);
  const x1 = toPixel(points[to]);
  const y1 = toPixel(points[to + 1]);
  if (width === 1) return drawThinLine(pen, x0, y0, x1, y1);
  const dx = x1 - x0;
  const dy = y1 - y0;
  if (dx === 0 && dy === 0) return pen.point(x0, y0);

  // An even width cannot be centred on a pixel, so one side reaches further than the other.
  const length = Math.sqrt(dx * dx + dy * dy);
  const far = roundHalfOut((width - 1) / 2) / length;
  const near = roundHalfIn((width - 1) / 2) / length;
  const left = roundHalfIn(-near * dy);
  const right = roundHalfIn(far * dy);
  const up = roundHalfIn(-near * dx);
  const down = roundHalfIn(far * dx);
  // prettier-ignore
  fillSides([
    x0 + left, y0 + down, x1 + left, y1 + down,
    x1 + left, y1 + down, x1 + right, y1 + up,
    x1 + right, y1 + up, x0 + right, y0 + up,
    x0 + right, y0 + up, x0 + left, y0 + down,
  ], sink);
}
