// Round joints, for the notches that wide segments leave on the outside of a corner.
//
// The rule, which gives Pillow's pixels. A notch lies between the outward normals of its two segments. It is filled
// with that slice of a disc whose radius is one less than half the width. On a line of 9 pixels or more, a seam of
// 3 pixels also runs along each normal, from the vertex to the rim with the offset rounded towards the vertex.

import { modulo } from "@pillow-ts/core";
import { toRadians } from "../angles.ts";
import { PieSlice } from "../figures/pie-slice.ts";
import { sectorOf } from "../figures/sector.ts";
import type { Pen } from "./pen.ts";
import { drawSegment } from "./segment.ts";

const MIN_JOINT_WIDTH = 5;
const MIN_SEAMED_WIDTH = 9;
const SEAM_WIDTH = 3;

/** Pillow only outlines the joints of a line in the default ink. */
export type Joints = "filled" | "outlined";

/** The normals are in degrees, clockwise from three o'clock. */
interface Notch {
  readonly x: number;
  readonly y: number;
  readonly normalBefore: number;
  readonly normalAfter: number;
  readonly isClockwise: boolean;
}

/** The notch at each vertex that has one, with the number of that vertex. */
function* notchesOf(points: Float64Array): Generator<[vertex: number, notch: Notch]> {
  for (let at = 0, before = 0; at + 2 < points.length; at += 2) {
    const [x, y] = [points[at], points[at + 1]];
    // A compass bearing, from which the normals get their last bits.
    const after = modulo(Math.atan2(points[at + 2] - x, y - points[at + 3]) * (180 / Math.PI), 360);
    if (at > 0 && after !== before) {
      const isClockwise = after + (after > before ? -180 : 180) <= before;
      const normal = (bearing: number): number => bearing + (isClockwise ? -90 : 90) - 90;
      yield [at / 2, { x, y, normalBefore: normal(before), normalAfter: normal(after), isClockwise }];
    }
    before = after;
  }
}

function drawSlice(pen: Pen, notch: Notch, half: number, style: Joints): void {
  const { x, y, normalBefore, normalAfter, isClockwise } = notch;
  const [start, end] = isClockwise ? [normalBefore, normalAfter] : [normalAfter, normalBefore];
  const disc = [x - half + 1, y - half + 1, x + half - 1, y + half - 1] as const;
  const slice = sectorOf((bounds, turn) => new PieSlice(bounds, turn), disc, { start, end });
  if (style === "filled") slice?.fill(pen);
  else slice?.outline(pen, 1, null);
}

function drawSeams(pen: Pen, { x, y, normalBefore, normalAfter }: Notch, radius: number): void {
  const onRim = (normal: number): number[] => [
    x + Math.trunc(radius * Math.cos(toRadians(normal))),
    y + Math.trunc(radius * Math.sin(toRadians(normal))),
  ];
  const seams = [...onRim(normalBefore), x, y, ...onRim(normalAfter)];
  drawSegment(pen, seams, 0, 2, SEAM_WIDTH);
  drawSegment(pen, seams, 2, 4, SEAM_WIDTH);
}

/** Rounds the corners of a polyline at the vertices that are `wanted`. Narrow lines need none. */
export function drawJoints(
  pen: Pen,
  points: Float64Array,
  width: number,
  style: Joints,
  wanted: (vertex: number) => boolean,
): void {
  if (width < MIN_JOINT_WIDTH) return;
  for (const [vertex, notch] of notchesOf(points)) {
    if (!wanted(vertex)) continue;
    drawSlice(pen, notch, width / 2, style);
    if (width >= MIN_SEAMED_WIDTH) drawSeams(pen, notch, width / 2 - 1);
  }
}
