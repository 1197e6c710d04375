import type { Contours } from "@pillow-ts/raster";
import type { Pen } from "../plain/pen.ts";
import { BoxedFigure } from "./figure.ts";

export class Rectangle extends BoxedFigure {
  fill(pen: Pen): void {
    pen.box(...this.pixelBounds);
  }

  protected solidOutline(pen: Pen, width: number): void {
    const [x0, y0, x1, y1] = this.pixelBounds;
    pen.box(x0, y0, x1, y0 + width - 1);
    pen.box(x0, y1 - width + 1, x1, y1);
    // When the top and the bottom overlap, the sides run backwards between them.
    const [from, to] = [y0 + width, y1 - width + 1];
    const [top, bottom] = from <= to ? [from, to - 1] : [to + 1, from];
    pen.box(x0, top, x0 + width - 1, bottom);
    pen.box(x1 - width + 1, top, x1, bottom);
  }

  protected trace(out: Contours, inset: number): void {
    const [x0, y0, x1, y1] = this.bounds;
    const step = inset - 0.5;
    out.addAll([x0 + step, y0 + step, x1 - step, y0 + step, x1 - step, y1 - step, x0 + step, y1 - step]);
  }
}
