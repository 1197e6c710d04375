import type { Contours } from "@pillow-ts/raster";
import { isFullTurn, normalizeTurn, toRadians, type Turn } from "../angles.ts";
import { type Bounds, checkMeasure } from "../coordinates.ts";
import type { Pen } from "../plain/pen.ts";
import type { Region } from "../plain/regions.ts";
import { drawRing } from "../plain/ring.ts";
import { Ellipse, traceEllipse } from "./ellipse.ts";
import { BoxedFigure, type Figure } from "./figure.ts";

/** A figure made from the part of an ellipse between two angles. */
export abstract class Sector extends BoxedFigure {
  protected readonly turn: Turn;

  constructor(bounds: Bounds, turn: Turn) {
    super(bounds);
    this.turn = turn;
  }

  protected trace(out: Contours, inset: number): void {
    const [start, end] = this.turn;
    traceEllipse(out, this.bounds, inset, toRadians(start), toRadians(end - start));
  }

  protected drawPart(pen: Pen, width: number, region: (a: number, b: number, turn: Turn) => Region): void {
    const bounds = this.pixelBounds;
    drawRing(pen, bounds, width, region(bounds[2] - bounds[0], bounds[3] - bounds[1], this.turn));
  }
}

/** A whole turn makes an ellipse, and no turn makes nothing. */
export function sectorOf(
  create: (bounds: Bounds, turn: Turn) => Sector,
  bounds: Bounds,
  { start, end }: { start: number; end: number },
): Figure | null {
  const turn = normalizeTurn(checkMeasure(start, "start"), checkMeasure(end, "end"));
  if (isFullTurn(turn)) return new Ellipse(bounds);
  return turn[0] === turn[1] ? null : create(bounds, turn);
}
