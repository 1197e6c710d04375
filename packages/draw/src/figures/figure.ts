import { anyLayer, Contours, type DashPattern, type FillRule, Layer } from "@pillow-ts/raster";
import type { Bounds } from "../coordinates.ts";
import { dashStencil, legsOf } from "../plain/dash-stencil.ts";
import type { Pen } from "../plain/pen.ts";
import { toPixel } from "../plain/rounding.ts";
import { mitered, stroke } from "../smooth/stroke.ts";

/** A shape with an inside and an outline, which can be drawn as Pillow's pixels or as exact areas. */
export interface Figure {
  fill(pen: Pen): void;
  outline(pen: Pen, width: number, dash: DashPattern | null): void;
  /** Adds the inside. It may stop `inset` short of the edge, where the outline will hide it. */
  addArea(out: Contours, inset: number): FillRule;
  addOutline(out: Contours, width: number, dash: DashPattern | null): FillRule;
}

interface View {
  readonly width: number;
  readonly height: number;
}

/** A figure that fits a box, and whose outline grows inwards. The box reaches to the far side of its pixels. */
export abstract class BoxedFigure implements Figure {
  protected readonly bounds: Bounds;
  protected readonly pixelBounds: Bounds;

  constructor(bounds: Bounds) {
    this.bounds = bounds;
    this.pixelBounds = [toPixel(bounds[0]), toPixel(bounds[1]), toPixel(bounds[2]), toPixel(bounds[3])];
  }

  abstract fill(pen: Pen): void;
  protected abstract solidOutline(pen: Pen, width: number): void;
  /** Adds the points of the curve that runs `inset` inside the edge. `inset` is at most `depth`. */
  protected abstract trace(out: Contours, inset: number): void;

  /** Whether the end of the curve leads back to its start. */
  protected get isClosed(): boolean {
    return true;
  }

  /** How far it is from the edge of the box to its middle. */
  get depth(): number {
    const [x0, y0, x1, y1] = this.bounds;
    return (Math.min(x1 - x0, y1 - y0) + 1) / 2;
  }

  outline(pen: Pen, width: number, dash: DashPattern | null): void {
    if (dash) pen.stencil = dashStencil(legsOf(this.curve(pen, width / 2), this.isClosed), dash, width);
    this.solidOutline(pen, width);
  }

  addArea(out: Contours, inset: number): FillRule {
    if (inset < this.depth) {
      this.trace(out, inset);
      out.close(Layer.AREA);
    }
    return anyLayer;
  }

  addOutline(out: Contours, width: number, dash: DashPattern | null): FillRule {
    if (dash) {
      const band = Math.min(width, this.depth);
      stroke(out, this.curve(out, band / 2), true, mitered(band), dash);
    } else {
      this.addArea(out, 0);
      this.addArea(out, width);
    }
    return anyLayer;
  }

  protected curve({ width, height }: View, inset: number): Float64Array {
    const points = new Contours().reset(width, height);
    this.trace(points, Math.max(0, Math.min(inset, this.depth)));
    return points.toArray();
  }
}
