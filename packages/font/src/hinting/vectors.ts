import { mulDiv } from "@pillow-ts/raster";

/** A direction, as a unit vector in 2.14. */
export interface Direction {
  readonly x: number;
  readonly y: number;
}

export const UNIT = 0x4000;
export const X_AXIS: Direction = { x: UNIT, y: 0 };
export const Y_AXIS: Direction = { x: 0, y: UNIT };

/** How far the vector (`x`, `y`) reaches in a direction. */
export function project(x: number, y: number, onto: Direction): number {
  return mulDiv(x * onto.x + y * onto.y, 1, UNIT) | 0;
}

const roughLength = (a: number, b: number): number => (a > b ? a + (b >>> 1) : b + (a >>> 1));

/**
 * The direction of a vector that is not zero. Newton's method on 16-bit integers finds the reciprocal
 * length: dividing by Math.hypot differs in the last bit, which would move diagonal stems.
 */
export function directionOf(dx: number, dy: number): Direction {
  if (dx === 0 || dy === 0) return { x: Math.sign(dx) * UNIT, y: Math.sign(dy) * UNIT };
  const rough = roughLength(Math.abs(dx), Math.abs(dy));
  const spareBits = Math.clz32(rough);
  // Brings the length to between 2/3 and 4/3 in 16.16.
  const zoom = 2 ** (spareBits - (rough >= 0xaaaaaaaa >>> spareBits ? 16 : 15));
  const [x, y] = [Math.floor(Math.abs(dx) * zoom), Math.floor(Math.abs(dy) * zoom)];
  let reciprocal = 0x20000 - (zoom > 1 ? roughLength(x, y) : Math.floor(rough * zoom));
  for (;;) {
    const [u, v] = [Math.floor((x * reciprocal) / 0x10000), Math.floor((y * reciprocal) / 0x10000)];
    const shortfall = Math.trunc((2 ** 32 - u * u - v * v) / 0x200);
    const step = Math.trunc((shortfall * (reciprocal >> 8)) / 0x10000);
    if (step <= 0) return { x: Math.sign(dx) * (u >> 2), y: Math.sign(dy) * (v >> 2) };
    reciprocal += step;
  }
}
