import type { Bounds } from "../coordinates.ts";
import type { Pen } from "./pen.ts";
import type { Region } from "./regions.ts";
import { roundHalfOut } from "./rounding.ts";

const EPSILON = 1e-9;
const MAX_PIECES = 3;
/** The ends of the parts of a span that lie in a region, from left to right. */
const starts = new Float64Array(MAX_PIECES);
const ends = new Float64Array(MAX_PIECES);

/** A pen that counts half pixels from the centre of an ellipse, and keeps to a region. */
export class CentredPen {
  readonly #pen: Pen;
  readonly #x: number;
  readonly #y: number;
  readonly #pieces: number[][] | undefined;
  /** Whether doubled coordinates fit 32-bit integers, which halve far quicker. */
  readonly #isNear: boolean;

  constructor(pen: Pen, bounds: Bounds, region: Region | undefined) {
    this.#pen = pen;
    this.#x = bounds[0] + bounds[2];
    this.#y = bounds[1] + bounds[3];
    this.#isNear = Math.max(-bounds[0], -bounds[1], bounds[2], bounds[3]) < 2 ** 30;
    this.#pieces = region?.map((piece) => ([] as number[]).concat(...piece));
  }

  paintBothSides(inner: number, outer: number, y: number): void {
    const pieces = this.#pieces;
    if (pieces) {
      this.#paintInside(pieces, 0 - outer, 0 - inner, y);
      if (outer > 0 || inner > 0) this.#paintInside(pieces, inner || 2, outer, y);
    } else if (inner <= 1) {
      this.#paint(0 - outer, outer, y);
    } else {
      this.#paint(0 - outer, 0 - inner, y);
      this.#paint(inner, outer, y);
    }
  }

  #paint(left: number, right: number, y: number): void {
    const x = this.#x;
    if (this.#isNear) this.#pen.span((x + left) >> 1, (x + right) >> 1, (this.#y + y) >> 1);
    else this.#pen.span(Math.floor((x + left) / 2), Math.floor((x + right) / 2), (this.#y + y) / 2);
  }

  #paintInside(pieces: number[][], left: number, right: number, y: number): void {
    let count = 0;
    for (let i = 0; i < pieces.length; i++) if (insertPart(pieces[i], left, right, y, count)) count++;
    // Parts that overlap are painted as one, in case the ink blends.
    for (let i = 0; i < count;) {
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
