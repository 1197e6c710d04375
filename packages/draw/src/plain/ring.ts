import type { Bounds } from "../coordinates.ts";
import type { Pen } from "./pen.ts";
import { Quadrant } from "./quadrant.ts";
import { roundHalfOut } from "./rounding.ts";

/** The points where `a·x + b·y + c` is not negative, in half pixels from the centre of an ellipse. */
export type HalfPlane = readonly [a: number, b: number, c: number];

/** A union of pieces, each of which is where all of its half-planes meet. */
export type Region = readonly (readonly HalfPlane[])[];

/** As a width, this leaves no hole. */
export const SOLID = Infinity;
const EPSILON = 1e-9;

/** Draws the band `width` pixels deep inside the ellipse that fits an integer box, or its part in a region. */
export function drawRing(pen: Pen, [x0, y0, x1, y1]: Bounds, width: number, region?: Region): void {
  const a = x1 - x0;
  const b = y1 - y0;
  if (width < 1 || a < 0 || b < 0 || x1 < 0 || y1 < 0 || x0 >= pen.width || y0 >= pen.height) return;
  const target = new CentredPen(pen, x0 + x1, y0 + y1, region);

  // Only the rows in view are walked, each with its mirror image.
  const top = 2 * Math.max(0, -y0) - b;
  const bottom = b - 2 * Math.max(0, y1 - pen.height + 1);
  const first = Math.max(b % 2, top, -bottom);
  const outside = new Quadrant(a, b, first);
  const inset = 2 * (width - 1);
  const hole = inset <= Math.min(a, b) ? (inset === 0 ? outside : new Quadrant(a - inset, b - inset, first)) : null;
  const middle = a % 2;
  for (let y = first, last = Math.max(bottom, -top); y <= last; y += 2) {
    outside.advanceTo(y);
    const hasHole = hole !== null && y <= b - inset;
    if (hasHole) hole.advanceTo(y);
    const inner = hasHole ? hole.inner : middle;
    target.paintBothSides(inner, outside.outer, y);
    if (y > 0) target.paintBothSides(inner, outside.outer, -y);
  }
}

const MAX_PIECES = 3;
/** The ends of the parts of a span that lie in a region, from left to right. */
const starts = new Float64Array(MAX_PIECES);
const ends = new Float64Array(MAX_PIECES);

/** A pen that counts half pixels from the centre of an ellipse, and keeps to a region. */
class CentredPen {
  readonly #pen: Pen;
  readonly #x: number;
  readonly #y: number;
  readonly #pieces: number[][] | undefined;

  constructor(pen: Pen, x: number, y: number, region: Region | undefined) {
    this.#pen = pen;
    this.#x = x;
    this.#y = y;
    this.#pieces = region?.map((piece) => ([] as number[]).concat(...piece));
  }

  paintBothSides(inner: number, outer: number, y: number): void {
    const pieces = this.#pieces;
    if (pieces) {
      this.#paintInside(pieces, -outer, -inner, y);
      if (outer > 0 || inner > 0) this.#paintInside(pieces, inner || 2, outer, y);
    } else if (inner <= 1) {
      this.#paint(-outer, outer, y);
    } else {
      this.#paint(-outer, -inner, y);
      this.#paint(inner, outer, y);
    }
  }

  #paint(left: number, right: number, y: number): void {
    this.#pen.span(Math.floor((this.#x + left) / 2), Math.floor((this.#x + right) / 2), (this.#y + y) / 2);
  }

  #paintInside(pieces: number[][], left: number, right: number, y: number): void {
    let count = 0;
    for (let i = 0; i < pieces.length; i++) if (insertPart(pieces[i], left, right, y, count)) count++;
    // Parts that overlap are painted as one, in case the ink blends.
    for (let i = 0; i < count; ) {
      const start = starts[i];
      let end = ends[i++];
      while (i < count && starts[i] <= end) end = Math.max(end, ends[i++]);
      this.#paint(start, end, y);
    }
  }
}

/** Cuts a span to a piece, and sorts what is left, if anything, in among the `count` parts so far. */
function insertPart(planes: number[], left: number, right: number, y: number, count: number): boolean {
  let start = left;
  let end = right;
  for (let at = 0; at < planes.length; at += 3) {
    const a = planes[at];
    const height = planes[at + 1] * y;
    const c = planes[at + 2];
    if (Math.abs(a) < EPSILON) {
      if (height + c < -EPSILON) return false;
      continue;
    }
    const cutsLeft = a * left + height + c < EPSILON;
    const cutsRight = a * right + height + c < EPSILON;
    if (!cutsLeft && !cutsRight) continue;
    const crossing = roundHalfOut(-(height + c) / a);
    if (cutsLeft && crossing > start) start = crossing;
    if (cutsRight && crossing < end) end = crossing;
    if (start > end) return false;
  }
  if (start > end) return false;
  for (; count > 0 && starts[count - 1] > start; count--) {
    starts[count] = starts[count - 1];
    ends[count] = ends[count - 1];
  }
  starts[count] = start;
  ends[count] = end;
  return true;
}
