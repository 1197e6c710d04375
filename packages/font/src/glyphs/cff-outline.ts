import { CUBIC_CONTROL, emptyOutline, mulFixed, ON_CURVE } from "@pillow-ts/raster";
import type { Face } from "../sfnt/face.ts";
import type { ScaledOutline } from "./truetype-outline.ts";

/** A PostScript outline, scaled and not hinted. */
export function cffOutline(face: Face, id: number, scale: number): ScaledOutline {
  const outline = emptyOutline();
  const { x, y, kinds, contourEnds } = outline;
  for (const { command, args } of face.kit._getBaseGlyph(id).path.commands) {
    if (!args.every(Number.isFinite)) throw new Error(`the outline of glyph ${id} cannot be read`);
    if (command === "moveTo" || contourEnds.length === 0) contourEnds.push(0);
    for (let i = 0; i < args.length; i += 2) {
      x.push(mulFixed(args[i], scale));
      y.push(mulFixed(args[i + 1], scale));
      kinds.push(i + 2 < args.length ? CUBIC_CONTROL : ON_CURVE);
    }
    contourEnds[contourEnds.length - 1] = x.length - 1;
  }
  return {
    outline,
    advance: mulFixed(face.advanceOf(id) ?? 0, scale),
    scanTypes: contourEnds.map(() => null),
  };
}
