// Trigonometry on integers by Volder's CORDIC (1959). Math.atan2 and Math.cos would move a point of a stroke by
// 1/64 pixel now and then, and differ from one JavaScript engine to the next.
//
// The rule, which gives FreeType's numbers. Angles are degrees in 16.16. An angle is written as the nearest whole
// quarter turns and 22 digits of ±1, where digit i is worth atan 2⁻ⁱ and always heads for what is left over. To turn
// a vector by a digit, each coordinate gains or loses 2⁻ⁱ of the other, rounded with a half going up. The 22 digits
// together lengthen any vector by the same factor, which is taken out at the end.

import { divFixed } from "./fixed.ts";
import type { GlyphPoint } from "./outline.ts";

export const HALF_TURN = 180 << 16;
export const QUARTER_TURN = HALF_TURN / 2;

const DIGITS = 22;
const DIGIT_WORTH = Int32Array.from({ length: DIGITS + 1 }, (_, i) =>
  Math.round((Math.atan(2 ** -i) / Math.PI) * HALF_TURN),
);
/** One over the factor by which the digits lengthen a vector. */
const SHORTENING = 0xdbd95b16 / 2 ** 32;
/** The cosine of 0 to 3 quarter turns. The sine is the entry before. */
const QUARTER_COSINES = [1, 0, -1, 0];

/** A vector that is being turned. It has 30 bits, which leaves room for it to grow. */
class Needle {
  x: number;
  y: number;

  constructor(x: number, y: number, quarters: number) {
    const [cosine, sine] = [QUARTER_COSINES[quarters & 3], QUARTER_COSINES[(quarters - 1) & 3]];
    this.x = (x * cosine - y * sine) | 0;
    this.y = (x * sine + y * cosine) | 0;
  }

  /** Starts along the x axis. */
  static at(angle: number, length: number): Needle {
    const quarters = Math.sign(angle) * Math.ceil(Math.abs(angle) / QUARTER_TURN - 0.5);
    const needle = new Needle(length, 0, quarters);
    let rest = (angle - quarters * QUARTER_TURN) | 0;
    for (let place = 1; place <= DIGITS; place++) rest -= needle.turn(place, (rest >> 31) | 1);
    return needle;
  }

  /** Turns by one digit, and returns its worth. */
  turn(place: number, digit: number): number {
    const { x, y } = this;
    const half = 1 << (place - 1);
    this.x = (x - Math.imul(digit, (y + half) >> place)) | 0;
    this.y = (y + Math.imul(digit, (x + half) >> place)) | 0;
    return Math.imul(digit, DIGIT_WORTH[place]);
  }
}

/** The power of two that gives the longer coordinate 30 bits. */
function magnification(x: number, y: number): number {
  return (1 << 30) / 2 ** (32 - Math.clz32(Math.abs(x) | Math.abs(y)));
}

/** A needle's coordinate at true size. Its magnitude rounds twice: up from 3/4, and then up from a half. */
function trueSize(coordinate: number, magnified: number): number {
  const shortened = Math.floor(Math.abs(coordinate) * SHORTENING + 0.25);
  return (Math.sign(coordinate) * Math.floor(shortened / magnified + 0.5)) | 0;
}

export function fromPolar(length: number, angle: number): GlyphPoint {
  if (angle === 0 || length === 0) return { x: length, y: 0 };
  const magnified = magnification(length, 0);
  const { x, y } = Needle.at(angle, Math.floor(length * magnified));
  return { x: trueSize(x, magnified), y: trueSize(y, magnified) };
}

/** The quarter turns to the nearest axis, from −2 to 2. Straight to the left is −2. */
function nearestAxis(x: number, y: number): number {
  if (x >= Math.abs(y)) return 0;
  if (y > 0) return y > -x ? 1 : 2;
  return y > x ? -2 : -1;
}

/**
 * The direction and the length of the way between two points that differ. The digits are read off by turning it back
 * onto the x axis. The angle is rounded to a multiple of 16, and a level or upright way has its exact length.
 */
export function toPolar(from: GlyphPoint, to: GlyphPoint): { angle: number; length: number } {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const magnified = magnification(dx, dy);
  const [x, y] = [Math.floor(dx * magnified), Math.floor(dy * magnified)];
  const quarters = nearestAxis(x, y);
  const needle = new Needle(x, y, -quarters);
  let angle = quarters * QUARTER_TURN;
  for (let place = 1; place <= DIGITS; place++) angle -= needle.turn(place, needle.y > 0 ? -1 : 1);
  return {
    angle: (Math.sign(angle) * 16 * Math.round(Math.abs(angle) / 16)) | 0,
    length: dx === 0 || dy === 0 ? Math.abs(dx + dy) : trueSize(needle.x, magnified),
  };
}

/** Cosine and sine, in 16.16. The needle starts short, in 8.24, and grows to length 1. */
export function unitVector(angle: number): GlyphPoint {
  const { x, y } = Needle.at(angle, Math.floor(SHORTENING * 2 ** 24));
  return { x: (x + 128) >> 8, y: (y + 128) >> 8 };
}

/** In 16.16. */
export function tangent(angle: number): number {
  const { x, y } = Needle.at(angle, 2 ** 24);
  return divFixed(y, x);
}

/** The shorter turn from one direction to another. Left is positive, and so is turning right round. */
export function turnBetween(from: number, to: number): number {
  const wholeTurns = Math.ceil((to - from - HALF_TURN) / (2 * HALF_TURN));
  return (to - from - wholeTurns * 2 * HALF_TURN) | 0;
}

export function halfTurnBetween(from: number, to: number): number {
  return (turnBetween(from, to) / 2) | 0;
}
