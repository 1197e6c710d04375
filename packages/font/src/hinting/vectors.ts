// The projection and freedom vectors of TrueType.

import { mulDiv } from "@pillow-ts/raster";

/** A direction, as a unit vector in 2.14. */
export interface Direction {
  readonly x: number;
  readonly y: number;
}

/** 1 in 16.16. */
const ONE = 0x10000;
export const UNIT = 0x4000;
export const X_AXIS: Direction = { x: UNIT, y: 0 };
export const Y_AXIS: Direction = { x: 0, y: UNIT };

/** How far the vector (`x`, `y`) reaches in a direction. */
export function project(x: number, y: number, onto: Direction): number {
  return mulDiv(x * onto.x + y * onto.y, 1, UNIT) | 0;
}

/** The direction of a vector that is not zero. Its parts are rounded to 16.16, and then cut to 2.14. */
export function directionOf(dx: number, dy: number): Direction {
  const length = Math.hypot(dx, dy);
  const part = (side: number): number => Math.sign(side) * (Math.round((Math.abs(side) / length) * ONE) >> 2);
  return { x: part(dx), y: part(dy) };
}
