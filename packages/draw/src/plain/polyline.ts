import type { DashPattern } from "@pillow-ts/raster";
import { legsOf } from "./dash-stencil.ts";
import { drawJoints, type Joints } from "./joints.ts";
import type { Pen } from "./pen.ts";
import { drawSegment } from "./segment.ts";

const { trunc } = Math;

export function drawPolyline(
  pen: Pen,
  points: Float64Array,
  width: number,
  joints: Joints | null,
  dash: DashPattern | null,
): void {
  const last = points.length - 2;
  const legs = dash && legsOf(points.map(trunc), false);
  for (let at = 0; at < last; at += 2) {
    if (legs) pen.stencil = (x, y) => legs[at / 2].isOn(dash, x, y);
    drawSegment(pen, points, at, at + 2, width);
  }
  if (width === 1 && last > 0) pen.point(trunc(points[last]), trunc(points[last + 1]));
  pen.stencil = null;
  if (joints) drawJoints(pen, points, width, joints, (vertex) => !legs || dash.isOn(legs[vertex].travelled));
}
