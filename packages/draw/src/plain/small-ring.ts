import { RUN } from "@pillow-ts/raster";
import type { Bounds } from "../coordinates.ts";
import type { Pen } from "./pen.ts";
import { Quadrant } from "./quadrant.ts";

// Most ellipses are small enough to be traced whole, into tables, and then handed to the pen in one batch.

const MAX_SIDE = 511;

/** How far a quarter of an ellipse lies from the side of its box, in each row from the middle outwards. */
class Profile {
  readonly outer = new Int32Array((MAX_SIDE + 1) / 2);
  readonly inner = new Int32Array((MAX_SIDE + 1) / 2);
  #a = -1;
  #b = -1;

  /** A fill and its outline, like the markers of a chart, ask for the same ellipse again. */
  trace(a: number, b: number): this {
    if (a === this.#a && b === this.#b) return this;
    this.#a = a;
    this.#b = b;
    const quadrant = new Quadrant(a, b, 0);
    for (let y = b & 1; y <= b; y += 2) {
      quadrant.advanceTo(y);
      this.outer[y >> 1] = (a - quadrant.outer) >> 1;
      this.inner[y >> 1] = (a - quadrant.inner) >> 1;
    }
    return this;
  }
}

const outsides = new Profile();
const holes = new Profile();
const runs = new Int32Array(2 * RUN * (MAX_SIDE + 1));

export function isSmall(bounds: Bounds): boolean {
  return bounds[2] - bounds[0] <= MAX_SIDE && bounds[3] - bounds[1] <= MAX_SIDE;
}

/** `drawRing` for a small ellipse whose box meets the image. */
export function drawSmallRing(pen: Pen, bounds: Bounds, width: number): void {
  const x0 = bounds[0] | 0;
  const y0 = bounds[1] | 0;
  const x1 = bounds[2] | 0;
  const y1 = bounds[3] | 0;
  const a = x1 - x0;
  const b = y1 - y0;
  const { outer } = outsides.trace(a, b);
  const depth = Math.min(width - 1, MAX_SIDE) | 0;
  const hasHole = 2 * depth <= Math.min(a, b);
  const { inner } = hasHole && depth > 0 ? holes.trace(a - 2 * depth, b - 2 * depth) : outsides;

  let used = 0;
  for (let row = Math.max(y0, 0), bottom = Math.min(y1 + 1, pen.height); row < bottom; row++) {
    const y = Math.abs(2 * (row - y0) - b);
    const from = outer[y >> 1];
    const to = hasHole && y <= b - 2 * depth ? depth + inner[y >> 1] : a >> 1;
    // Where the two sides meet, the left one takes the whole row.
    const isSplit = to < a >> 1;
    used = addRun(used, x0 + from, isSplit ? x0 + to : x1 - from, row, pen.width);
    if (isSplit) used = addRun(used, x1 - to, x1 - from, row, pen.width);
  }
  pen.paintSpans(runs, 0, used);
}

function addRun(at: number, first: number, last: number, y: number, width: number): number {
  const x = Math.max(first, 0);
  runs[at] = x;
  runs[at + 1] = y;
  runs[at + 2] = Math.min(last + 1, width) - x;
  return at + RUN;
}
