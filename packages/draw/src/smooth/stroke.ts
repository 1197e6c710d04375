import { ValueError } from "@pillow-ts/core";
import {
  addDashes,
  addStroke,
  type Contours,
  type DashPattern,
  Layer,
  type StrokeStyle,
} from "@pillow-ts/raster";

const MAX_DASHES = 1_000_000;

/** Adds a stroke, whole or in dashes. */
export function stroke(
  out: Contours,
  points: Float64Array,
  closed: boolean,
  style: StrokeStyle,
  dash: DashPattern | null,
): void {
  if (!dash) return addStroke(out, points, closed, style, Layer.STROKE);
  let count = 0;
  addDashes(out, points, closed, style, Layer.STROKE, dash, () => {
    if (++count <= MAX_DASHES) return;
    throw new ValueError(`a stroke may have at most ${MAX_DASHES} dashes near the image; use longer ones`);
  });
}

/** The style of an outline: sharp corners, and dashes that end square. */
export function mitered(width: number): StrokeStyle {
  return { width, cap: "butt", join: "miter" };
}
