import { borderOf } from "./border.ts";
import { courseOf } from "./course.ts";
import { contoursOf, emptyOutline, type GlyphOutline } from "./outline.ts";

const [LEFT, RIGHT] = [1, -1] as const;

/** By the sign of the shoelace sum over all points, controls included. */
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
  const sides = filled ? ([isClockwise(outline) ? LEFT : RIGHT] as const) : ([LEFT, RIGHT] as const);
  const courses = contoursOf(outline).flatMap((contour) => courseOf(contour) ?? []);
  const stroke = emptyOutline();
  for (const side of sides) {
    for (const course of courses) {
      const border = borderOf(course, { radius, side });
      // The two borders wind in opposite directions, so that they enclose the band between them.
      const points = side === LEFT ? border : [border[0], ...border.slice(1).reverse()];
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
