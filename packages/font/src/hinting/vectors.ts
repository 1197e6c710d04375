// The projection and freedom vectors of TrueType. Dividing by Math.hypot would differ from FreeType in the last bit,
// which moves diagonal stems, so a direction is found by Newton's iteration for an inverse square root.
//
// The rule. A power of two takes the vector's magnitudes to a length near 1, in 16.16. The factor f that takes them
// the rest of the way starts at 2 minus their estimated length, which is too low. It grows by f · (1 − length²) / 2,
// with f cut to 8 bits of fraction and the other term to 24, for as long as that adds anything. All products round
// down, and so does the result, to 2.14. Where f stops depends on the way there, so no closed form gives the same bits.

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

/** The longer side and half of the shorter, which is up to 12% more than the length. */
const estimateLength = (a: number, b: number): number => Math.max(a, b) + Math.floor(Math.min(a, b) / 2);

/** The power of two that takes a length to about `ONE`: from two thirds of it to four thirds. */
function magnificationFor(length: number): number {
  const above = 2 ** (32 - Math.clz32(length));
  return (length < Math.floor((2 * above) / 3) ? 2 * ONE : ONE) / above;
}

const times = (value: number, factor: number): number => Math.floor((value * factor) / ONE);

/** Raises `factor` until it takes (`a`, `b`) to length 1. */
function settle(a: number, b: number, factor: number): number {
  const missing = ONE * ONE - times(a, factor) ** 2 - times(b, factor) ** 2;
  const gain = times(Math.floor(missing / 512), factor >> 8);
  return gain > 0 ? settle(a, b, factor + gain) : factor;
}

/** The direction of a vector that is not zero. */
export function directionOf(dx: number, dy: number): Direction {
  if (dx === 0 || dy === 0) return { x: Math.sign(dx) * UNIT, y: Math.sign(dy) * UNIT };
  const [width, height] = [Math.abs(dx), Math.abs(dy)];
  const length = estimateLength(width, height);
  const magnified = magnificationFor(length);
  const [a, b] = [Math.floor(width * magnified), Math.floor(height * magnified)];
  const estimate = magnified > 1 ? estimateLength(a, b) : Math.floor(length * magnified);
  const factor = settle(a, b, 2 * ONE - estimate);
  return { x: Math.sign(dx) * (times(a, factor) >> 2), y: Math.sign(dy) * (times(b, factor) >> 2) };
}
