import { borderOf } from "./border.ts";
import { contoursOf, emptyOutline, type GlyphOutline } from "./outline.ts";

function isClockwise({ x, y, contourEnds }: GlyphOutline): boolean {
  let [area, start] = [0, 0];
  for (const end of contourEnds) {
    for (let i = start, before = end; i <= end; before = i++) area += (y[i] - y[before]) * (x[i] + x[before]);
    start = end + 1;
  }
  return area < 0;
}

/** What a round pen of `radius` draws along an outline; if `filled`, together with all that is inside it. */
export function strokeGlyph(outline: GlyphOutline, radius: number, filled: boolean): GlyphOutline {
  const sides = filled ? ([isClockwise(outline) ? "left" : "right"] as const) : (["left", "right"] as const);
  const contours = contoursOf(outline);
  const stroke = emptyOutline();
  for (const side of sides) {
    for (const contour of contours) {
      const border = borderOf(contour, radius, side);
      if (border.length === 0) continue;
      // The two borders wind in opposite directions, so that they enclose the band between them.
      const points = side === "left" ? border : [border[0], ...border.slice(1).reverse()];
      for (const { x, y, kind } of points) {
        stroke.x.push(x);
        stroke.y.push(y);
        stroke.kinds.push(kind);
      }
      stroke.contourEnds.push(stroke.x.length - 1);
    }
  }
  return stroke;
}
