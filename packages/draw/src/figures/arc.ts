import { anyLayer, type Cap, type Contours, type DashPattern, type FillRule } from "@pillow-ts/raster";
import type { Turn } from "../angles.ts";
import type { Bounds } from "../coordinates.ts";
import type { Pen } from "../plain/pen.ts";
import { arcRegion } from "../plain/regions.ts";
import { stroke } from "../smooth/stroke.ts";
import { Sector } from "./sector.ts";

export class Arc extends Sector {
  readonly #cap: Cap;

  constructor(bounds: Bounds, turn: Turn, cap: Cap = "butt") {
    super(bounds, turn);
    this.#cap = cap;
  }

  protected override get isClosed(): boolean {
    return false;
  }

  /** An arc has no inside. */
  fill(): void {}

  protected solidOutline(pen: Pen, width: number): void {
    this.drawPart(pen, width, arcRegion);
  }

  override addOutline(out: Contours, width: number, dash: DashPattern | null): FillRule {
    const band = Math.min(width, this.depth);
    stroke(out, this.curve(out, band / 2), false, { width: band, cap: this.#cap, join: "round" }, dash);
    return anyLayer;
  }
}
