import { clippedStroke, type Contours, type DashPattern, type FillRule } from "@pillow-ts/raster";
import type { Pen } from "../plain/pen.ts";
import { sliceRegion, spokeRegion } from "../plain/regions.ts";
import { SOLID } from "../plain/ring.ts";
import { roundHalfOut } from "../plain/rounding.ts";
import { mitered, stroke } from "../smooth/stroke.ts";
import { Ellipse } from "./ellipse.ts";
import { Sector } from "./sector.ts";

/** Its outline grows inwards from the rim, but to both sides of the radii, which neighbouring slices share. */
export class PieSlice extends Sector {
  fill(pen: Pen): void {
    const [x0, y0, x1, y1] = this.pixelBounds;
    this.drawPart(pen, x1 - x0 + y1 - y0, sliceRegion);
  }

  protected solidOutline(pen: Pen, width: number): void {
    for (const angle of this.turn) this.drawPart(pen, SOLID, (a, b) => spokeRegion(a, b, angle, width));
    const [x0, y0, x1, y1] = this.pixelBounds;
    const [left, top] = [roundHalfOut((x0 + x1 - width) / 2), roundHalfOut((y0 + y1 - width) / 2)];
    new Ellipse([left, top, left + width - 1, top + width - 1]).fill(pen);
    this.drawPart(pen, width, sliceRegion);
  }

  protected override trace(out: Contours, inset: number): void {
    const [x0, y0, x1, y1] = this.bounds;
    out.add((x0 + x1) / 2, (y0 + y1) / 2);
    super.trace(out, inset);
    out.add((x0 + x1) / 2, (y0 + y1) / 2);
  }

  override addOutline(out: Contours, width: number, dash: DashPattern | null): FillRule {
    const style = mitered(Math.min(width, this.depth));
    // The two caps meet at the centre, and round off a corner that may be very sharp.
    stroke(out, this.curve(out, style.width / 2), false, dash ? style : { ...style, cap: "round" }, dash);
    new Ellipse(this.bounds).addArea(out, 0);
    return clippedStroke;
  }
}
