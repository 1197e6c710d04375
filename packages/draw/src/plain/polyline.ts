import { modulo } from "@pillow-ts/core";
import type { DashPattern } from "@pillow-ts/raster";
import { toRadians } from "../angles.ts";
import { PieSlice } from "../figures/pie-slice.ts";
import { sectorOf } from "../figures/sector.ts";
import { legsOf } from "./dash-stencil.ts";
import type { Pen } from "./pen.ts";
import { drawSegment } from "./segment.ts";

const { trunc } = Math;
/** Narrower lines get no round joints, and no patches over the gaps beside them. */
const MIN_JOINT_WIDTH = 5;
const MIN_PATCH_WIDTH = 9;
const PATCH_WIDTH = 3;

/** Pillow only outlines the joints of a line in the default ink. */
type Joints = "filled" | "outlined";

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
  if (!joints || width < MIN_JOINT_WIDTH) return;
  for (let at = 2; at < last; at += 2) {
    if (!legs || dash.isOn(legs[at / 2].travelled)) drawJoint(pen, points, at, width, joints);
  }
}

/** The compass bearing of the segment that starts at index `at`. */
function bearing(points: Float64Array, at: number): number {
  const radians = Math.atan2(points[at + 2] - points[at], points[at + 1] - points[at + 3]);
  return modulo(radians * (180 / Math.PI), 360);
}

/** Fills the notch on the outside of a corner with a slice of a disc. */
function drawJoint(pen: Pen, points: Float64Array, at: number, width: number, style: Joints): void {
  const [before, after] = [bearing(points, at - 2), bearing(points, at)];
  if (before === after) return;
  const turnsLeft = after > before ? after - 180 > before : after + 180 > before;
  const [from, to] = turnsLeft ? [before + 90, after + 90] : [before - 90, after - 90];
  const [x, y, half] = [points[at], points[at + 1], width / 2];
  const [start, end] = turnsLeft ? [to, from] : [from, to];
  const disc = [x - half + 1, y - half + 1, x + half - 1, y + half - 1] as const;
  const slice = sectorOf((bounds, turn) => new PieSlice(bounds, turn), disc, {
    start: start - 90,
    end: end - 90,
  });
  if (style === "filled") slice?.fill(pen);
  else slice?.outline(pen, 1, null);
  if (width < MIN_PATCH_WIDTH) return;

  const onRim = (angle: number): number[] => [
    x + trunc((half - 1) * Math.cos(toRadians(angle - 90))),
    y + trunc((half - 1) * Math.sin(toRadians(angle - 90))),
  ];
  const patch = [...onRim(from), x, y, ...onRim(to)];
  drawSegment(pen, patch, 0, 2, PATCH_WIDTH);
  drawSegment(pen, patch, 2, 4, PATCH_WIDTH);
}
