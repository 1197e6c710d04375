import { type Color, type Image, ImageDraw } from "pillow-ts";
import { isLight, quickRgba, type Rgba } from "./colors.ts";
import type { Frame } from "./frame.ts";
import { Glow } from "./glow.ts";
import { orderByWeight, type Pairs } from "./pairs.ts";
import type { Style } from "./style.ts";
import { Tracer } from "./tracer.ts";
import { type Canvas, Extent } from "./view.ts";

export type Pen = ReturnType<typeof ImageDraw.Draw>;

export const smoothPen = (image: Image): Pen => ImageDraw.Draw(image, "RGBA", { antialias: true });

export interface Strokes {
  readonly lineWidth: number;
  readonly maxSegments: number;
  readonly colorOf: (rank: number, total: number) => Color;
  readonly onProgress?: (done: number, total: number) => void;
}

/** How near the routes came to being seen. */
export type Showing = "out of view" | "in the ground's colour" | "visible";

const PAIRS_PER_REPORT = 4096;

function touches(xy: Float64Array, { width, height }: Canvas, lineWidth: number): boolean {
  const extent = new Extent();
  for (let i = 0; i < xy.length; i += 2) extent.add(xy[i], xy[i + 1]);
  const reach = 0.5 + lineWidth / 2;
  return (
    extent.right > -reach &&
    extent.top > -reach &&
    extent.left < width + reach &&
    extent.bottom < height + reach
  );
}

const shows = (color: Rgba, ground: Rgba): boolean =>
  color[3] > 0 && (ground[3] < 255 || [0, 1, 2].some((band) => color[band] !== ground[band]));

/** Draws the pairs from the lightest up. */
export function drawRoutes(
  image: Image,
  { projection, view }: Frame,
  pairs: Pairs,
  style: Style,
  strokes: Strokes,
): Showing {
  const { lineWidth, maxSegments, colorOf, onProgress } = strokes;
  const { lon1, lat1, lon2, lat2 } = pairs;
  const pen = smoothPen(image);
  const order = orderByWeight(pairs);
  const glow =
    style.blend === "add" && order.length > 0 ? new Glow(view, isLight(style.ground), order.length) : null;
  const tracer = new Tracer(projection, view, lineWidth);

  let done = 0;
  let showing: Showing = "out of view";
  const line = { fill: style.ground as Color, width: lineWidth };
  const stroke = (xy: Float64Array): void => {
    if (glow) glow.line(xy, quickRgba(line.fill), lineWidth, (done + 1) / order.length);
    else pen.line(xy, line);
    if (showing !== "visible" && touches(xy, view, lineWidth))
      showing = shows(quickRgba(line.fill), style.ground) ? "visible" : "in the ground's colour";
  };
  for (; done < order.length; done++) {
    if (done % PAIRS_PER_REPORT === 0) onProgress?.(done, order.length);
    const row = order[done];
    line.fill = colorOf(done, order.length);
    tracer.trace(lon1[row], lat1[row], lon2[row], lat2[row]).forEach(maxSegments, stroke);
  }
  glow?.shineOn(image);
  onProgress?.(order.length, order.length);
  return showing;
}
