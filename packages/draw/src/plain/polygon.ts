import { fillSides, type SpanSink } from "@pillow-ts/raster";
import { toPixel } from "./rounding.ts";

/** Fills a closed polygon. Level sides that continue one another count as one. */
export function fillPolygon(corners: Float64Array, sink: SpanSink): void {
  const points: number[] = [];
  for (let i = 0; i < corners.length; i++) points.push(toPixel(corners[i]));
  const sides: number[] = [];
  const last = points.length - 2;
  for (let from = 0, to = 2; from < last; from = to, to += 2) {
    const y = points[from + 1];
    const sense = points[to + 1] === y ? Math.sign(points[to] - points[from]) : 0;
    while (
      sense !== 0 &&
      to < last &&
      points[to + 3] === y &&
      Math.sign(points[to + 2] - points[to]) === sense
    ) {
      to += 2;
    }
    sides.push(points[from], y, points[to], points[to + 1]);
  }
  if (points[last] !== points[0] || points[last + 1] !== points[1]) {
    sides.push(points[last], points[last + 1], points[0], points[1]);
  }
  fillSides(sides, sink);
}
