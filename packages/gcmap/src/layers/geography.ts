import { type Rgba, withAlpha } from "../colors.ts";
import { type Frame, locate } from "../frame.ts";
import type { Pen } from "../routes.ts";
import type { Style } from "../style.ts";
import { Cutter } from "./cutter.ts";
import type { Shape } from "./geojson.ts";
import { graticule } from "./graticule.ts";
import { naturalEarth } from "./natural-earth.ts";
import { Survey } from "./survey.ts";

/** The opacity of a GeoJSON polygon's inside: simplestyle's if it names a fill, and otherwise a mere tint. */
const [STATED_FILL, USUAL_FILL] = [0.6, 0.18];

/** Fills rings as one even-odd polygon. The path that links them is retraced, and so encloses nothing. */
function fill(pen: Pen, rings: number[][], color: Rgba): void {
  if (rings.length === 0 || color[3] === 0) return;
  const path = new Float64Array(rings.reduce((length, ring) => length + ring.length + 4, 0));
  let [front, back] = [0, path.length];
  for (const ring of rings) {
    const start = ring.slice(0, 2);
    path.set(ring, front);
    path.set(start, front + ring.length);
    path.set(start, (back -= 2));
    front += ring.length + 2;
  }
  pen.polygon(path, { fill: color });
}

/** Lines go as typed arrays, as routes do, so that the code that the engine compiles for one serves the other. */
function stroke(pen: Pen, lines: number[][], color: Rgba, width: number): void {
  if (width > 0)
    for (const line of lines)
      pen.line(new Float64Array(line), { fill: color, width, joint: width > 2 ? "round" : "bevel" });
}

const closed = (ring: number[]): number[] => [...ring, ring[0], ring[1]];
const faded = (color: Rgba, opacity: number): Rgba => withAlpha(color, (opacity * color[3]) / 255);

/** Draws what lies under the routes. */
export function drawGeography(pen: Pen, frame: Frame, style: Style, shapes: readonly Shape[]): void {
  const { ocean, land, borders, outline } = style;
  if (!(ocean ?? land ?? borders ?? outline ?? style.graticule ?? shapes[0])) return;
  const cutter = new Cutter(frame);
  const thin = Math.max(0.7, 0.75 * style.unit);
  const trace = (paths: number[][], color: Rgba, width: number): void => {
    for (const path of paths) stroke(pen, cutter.line(path), color, width);
  };

  if (ocean) fill(pen, cutter.globe(), ocean);
  if (land ?? borders ?? style.graticule) {
    const survey = new Survey(frame);
    if (land) for (const rings of naturalEarth("land", survey)) fill(pen, cutter.area(rings), land);
    else if (borders)
      trace(
        naturalEarth("land", survey)
          .flat()
          .filter((ring) => ring.length >= 6)
          .map(closed),
        borders,
        thin,
      );
    if (borders) trace(naturalEarth("borders", survey).flat(), borders, thin);
    if (style.graticule)
      trace(graticule(survey.window, frame.projection.domain.radius === null), style.graticule, thin);
  }

  // Outlines come second, or each polygon would cover half of its neighbour's.
  for (const { rings, look } of shapes) {
    const opacity = look.fillOpacity ?? (look.fill ? STATED_FILL : USUAL_FILL);
    if (rings) fill(pen, cutter.area(rings), faded(look.fill ?? style.features, opacity));
  }
  for (const { lines, point, look } of shapes) {
    if (lines)
      trace(lines, faded(look.stroke ?? style.features, look.strokeOpacity ?? 1), look.strokeWidth ?? thin);
    const pixel = point && locate(frame, point[0], point[1]);
    if (pixel && Math.hypot(...pixel) < 1e9)
      pen.circle(pixel, 3 * thin, { fill: look.marker ?? style.features });
  }
  if (outline) stroke(pen, cutter.globe().map(closed), outline, 1.6 * thin);
}
