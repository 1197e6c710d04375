import type { Contours } from "@pillow-ts/raster";
import type { Bounds } from "../coordinates.ts";
import type { Pen } from "../plain/pen.ts";
import { drawRing } from "../plain/ring.ts";
import { BoxedFigure } from "./figure.ts";

export class Ellipse extends BoxedFigure {
  fill(pen: Pen): void {
    const [x0, y0, x1, y1] = this.pixelBounds;
    // This width leaves no hole. It is 0 for a box of one pixel, which Pillow leaves empty too.
    this.solidOutline(pen, x1 - x0 + y1 - y0);
  }

  protected solidOutline(pen: Pen, width: number): void {
    drawRing(pen, this.pixelBounds, width);
  }

  protected trace(out: Contours, inset: number): void {
    traceEllipse(out, this.bounds, inset, 0, 2 * Math.PI);
  }
}

/** Adds part of the ellipse that runs `inset` inside a box. Angles are in radians. */
export function traceEllipse(
  out: Contours,
  bounds: Bounds,
  inset: number,
  start: number,
  sweep: number,
): void {
  const [x0, y0, x1, y1] = bounds;
  out.addArc(
    (x0 + x1) / 2,
    (y0 + y1) / 2,
    (x1 - x0 + 1) / 2 - inset,
    (y1 - y0 + 1) / 2 - inset,
    start,
    sweep,
  );
}
