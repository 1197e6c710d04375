import { divFixed } from "./fixed.ts";
import type { GlyphPoint } from "./outline.ts";

// Trigonometry by CORDIC, on degrees in 16.16. Math.atan2 and Math.cos round differently, which moves a
// point of a stroke by 1/64 pixel now and then; they also differ from one JavaScript engine to the next.

export const HALF_TURN = 180 << 16;
export const QUARTER_TURN = HALF_TURN / 2;

/** atan(2⁻¹), atan(2⁻²)… */
const STEPS = Array.from({ length: 22 }, (_, i) =>
  Math.round((Math.atan(2 ** -(i + 1)) / Math.PI) * HALF_TURN),
);
/** Undoes the growth of a vector over all steps, in 0.32. */
const SHRINK = 0xdbd95b16;

/** Turns by ever smaller steps, to use up `angle` or, without one, to bring the vector onto the x axis. */
function converge(x: number, y: number, angle: number | null): { x: number; y: number; turned: number } {
  let turned = 0;
  for (let i = 0; i < STEPS.length; i++) {
    const sign = (angle === null ? y > 0 : angle < turned) ? -1 : 1;
    const [partOfX, partOfY] = [(x + (1 << i)) >> (i + 1), (y + (1 << i)) >> (i + 1)];
    x -= sign * partOfY;
    y += sign * partOfX;
    turned += sign * STEPS[i];
  }
  return { x, y, turned };
}

/** The vector (`length`, 0), turned and grown. */
function turn(length: number, angle: number): GlyphPoint {
  let [x, y] = [length, 0];
  for (; angle < -QUARTER_TURN / 2; angle += QUARTER_TURN) [x, y] = [y, -x];
  for (; angle > QUARTER_TURN / 2; angle -= QUARTER_TURN) [x, y] = [-y, x];
  return converge(x, y, angle);
}

/** The power of two that brings a vector to 30 bits. */
function headroom(x: number, y: number): number {
  return 2 ** (Math.clz32(Math.abs(x) | Math.abs(y)) - 2);
}

/** Takes away the growth and the headroom. */
function restore(value: number, zoom: number): number {
  const magnitude = Math.floor(Math.floor((Math.abs(value) * SHRINK) / 2 ** 32 + 0.25) / zoom + 0.5);
  return value < 0 ? 0 - magnitude : magnitude;
}

export function fromPolar(length: number, angle: number): GlyphPoint {
  if (angle === 0 || length === 0) return { x: length, y: 0 };
  const zoom = headroom(length, 0);
  const { x, y } = turn(Math.floor(length * zoom), angle);
  return { x: restore(x, zoom), y: restore(y, zoom) };
}

/** The direction and the length of the way between two points that differ. */
export function toPolar(from: GlyphPoint, to: GlyphPoint): { angle: number; length: number } {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const zoom = headroom(dx, dy);
  let [x, y, sector] = [Math.floor(dx * zoom), Math.floor(dy * zoom), 0];
  if (y > x && y > -x) [x, y, sector] = [y, -x, QUARTER_TURN];
  else if (y > x) [x, y, sector] = [-x, -y, y > 0 ? HALF_TURN : -HALF_TURN];
  else if (y < -x) [x, y, sector] = [-y, x, -QUARTER_TURN];
  const onAxis = converge(x, y, null);
  const angle = sector - onAxis.turned;
  return {
    // The last four bits are noise.
    angle: Math.sign(angle) * ((Math.abs(angle) + 8) & -16),
    length: dx === 0 || dy === 0 ? Math.abs(dx + dy) : restore(onAxis.x, zoom),
  };
}

/** Cosine and sine, in 16.16. */
export function unitVector(angle: number): GlyphPoint {
  const { x, y } = turn(SHRINK >>> 8, angle);
  return { x: (x + 128) >> 8, y: (y + 128) >> 8 };
}

export function tangent(angle: number): number {
  const { x, y } = turn(1 << 24, angle);
  return divFixed(y, x);
}

/** The shorter turn from one direction to another; positive to the left. */
export function turnBetween(from: number, to: number): number {
  let angle = to - from;
  while (angle <= -HALF_TURN) angle += 2 * HALF_TURN;
  while (angle > HALF_TURN) angle -= 2 * HALF_TURN;
  return angle;
}

export function halfTurnBetween(from: number, to: number): number {
  return Math.trunc(turnBetween(from, to) / 2);
}
