// How far the colour of a gradient's segment has come at `pos`, given that it is half way at `middle`.
// All three run from 0 to 1.

export type Blending = (middle: number, pos: number) => number;

/** Narrower than this, a segment or one of its halves has no extent. */
export const EPSILON = 1e-10;

/** Evenly up to the middle, and evenly from there. */
export function linear(middle: number, pos: number): number {
  if (pos <= middle) return middle < EPSILON ? 0 : (0.5 * pos) / middle;
  return 1 - middle < EPSILON ? 1 : 0.5 + (0.5 * (pos - middle)) / (1 - middle);
}

/** Along the power curve that passes through the middle. */
export function curved(middle: number, pos: number): number {
  return pos ** (Math.log(0.5) / Math.log(Math.max(middle, EPSILON)));
}

/** Slowly at both ends. */
export function sine(middle: number, pos: number): number {
  return (Math.sin(Math.PI * linear(middle, pos) - Math.PI / 2) + 1) / 2;
}

/** Along a quarter circle, fast at first. */
export function sphere_increasing(middle: number, pos: number): number {
  return Math.sqrt(1 - (linear(middle, pos) - 1) ** 2);
}

/** Along a quarter circle, slowly at first. */
export function sphere_decreasing(middle: number, pos: number): number {
  return 1 - Math.sqrt(1 - linear(middle, pos) ** 2);
}

/** The blendings by their numbers in a file. The last is GIMP's step. */
export const SEGMENTS: readonly Blending[] = [
  linear,
  curved,
  sine,
  sphere_increasing,
  sphere_decreasing,
  (middle, pos) => Number(pos >= middle),
];
