import {
  addStroke,
  anyLayer,
  clippedStroke,
  type Contours,
  type DashPattern,
  type FillRule,
  Layer,
} from "@pillow-ts/raster";
import { legsOf } from "../plain/dash-stencil.ts";
import { Interior } from "../plain/interior.ts";
import type { Pen } from "../plain/pen.ts";
import { fillPolygon } from "../plain/polygon.ts";
import { drawSegment } from "../plain/segment.ts";
import { mitered, stroke } from "../smooth/stroke.ts";
import type { Figure } from "./figure.ts";

/** The first pixel of its outline lies on the sides, and any further width inside them. */
export class Polygon implements Figure {
  readonly #points: Float64Array;

  constructor(points: Float64Array) {
    this.#points = points;
  }

  fill(pen: Pen): void {
    fillPolygon(this.#points, pen);
  }

  outline(pen: Pen, width: number, dash: DashPattern | null): void {
    const points = this.#points;
    // Pillow loses a wide outline on an F image: it fills this mask with the low byte of 1.0, which is 0.
    const isLost = pen.pixels.mode === "F" && !dash;
    const sink = width === 1 ? pen : new Interior(isLost ? null : points, pen);
    const legs = dash && legsOf(points.map(Math.trunc), true);
    for (let at = 0; at < points.length; at += 2) {
      if (legs) pen.stencil = (x, y) => legs[at / 2].isOn(dash, x, y);
      drawSegment(pen, points, at, (at + 2) % points.length, 2 * width - 1, sink);
    }
  }

  addArea(out: Contours): FillRule {
    out.addAll(this.#points);
    out.close(Layer.AREA);
    return anyLayer;
  }

  addOutline(out: Contours, width: number, dash: DashPattern | null): FillRule {
    stroke(out, this.#points, true, mitered(Math.max(width, 2 * width - 1)), dash);
    if (width <= 1) return anyLayer;
    this.addArea(out);
    addStroke(out, this.#points, true, mitered(1), Layer.SECOND_STROKE);
    return clippedStroke;
  }
}
