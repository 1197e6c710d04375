import {
  areaLessStroke,
  clippedStroke,
  type Contours,
  type DashPattern,
  type FillRule,
} from "@pillow-ts/raster";
import type { Pen } from "../plain/pen.ts";
import { chordRegion, chordSideRegion } from "../plain/regions.ts";
import { SOLID } from "../plain/ring.ts";
import { mitered, stroke } from "../smooth/stroke.ts";
import { Sector } from "./sector.ts";

export class Chord extends Sector {
  fill(pen: Pen): void {
    this.drawPart(pen, SOLID, chordRegion);
  }

  protected solidOutline(pen: Pen, width: number): void {
    this.drawPart(pen, SOLID, (a, b, turn) => chordSideRegion(a, b, turn, width));
    this.drawPart(pen, width, chordRegion);
  }

  override addArea(out: Contours, inset: number): FillRule {
    this.addOutline(out, inset, null);
    return areaLessStroke;
  }

  override addOutline(out: Contours, width: number, dash: DashPattern | null): FillRule {
    super.addArea(out, 0);
    if (width > 0) stroke(out, this.curve(out, 0), true, mitered(2 * Math.min(width, this.depth)), dash);
    return clippedStroke;
  }
}
