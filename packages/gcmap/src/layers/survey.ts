import { type Frame, locate } from "../frame.ts";
import { RADIANS } from "../pairs.ts";
import { type Canvas, Extent } from "../view.ts";

/** The side of a cell, in degrees. */
const CELL = 5;
const [COLUMNS, ROWS] = [360 / CELL, 180 / CELL];
/** A cell out of sight is given this scale: enough that shapes there keep away from the cells in sight. */
const OUT_OF_SIGHT = 0.4;

/** Which parts of the globe a map shows and at what scale, so that layers spend their effort there. */
export class Survey {
  /** The cells in sight, in degrees. Longitudes may lie beyond ±180. */
  readonly window = new Extent();
  /** The most that `scaleAt` gives. */
  readonly largestScale: number;
  readonly #west: number;
  readonly #scales = new Float32Array(COLUMNS * ROWS).fill(OUT_OF_SIGHT);

  constructor(frame: Frame) {
    // The grid starts at the seam, and just avoids it, so that no cell is torn.
    this.#west = frame.projection.domain.lon / RADIANS - 180;
    let below = this.#cornersAt(frame, -90);
    for (let row = 0; row < ROWS; row++) {
      const above = this.#cornersAt(frame, CELL * (row + 1) - 90);
      this.#surveyRow(frame, row, below, above);
      below = above;
    }
    this.largestScale = Math.max(...this.#scales);
  }

  /** Roughly the most pixels that a degree spans near a place. */
  scaleAt(lon: number, lat: number): number {
    const column = (((lon - this.#west + 720) / CELL) | 0) % COLUMNS;
    return this.#scales[Math.min(ROWS - 1, ((lat + 90) / CELL) | 0) * COLUMNS + column];
  }

  /** x and y in turn of the corners along a parallel. Those that are hidden are NaN. */
  #cornersAt(frame: Frame, lat: number): Float64Array {
    const corners = new Float64Array(2 * (COLUMNS + 1));
    for (let column = 0; column <= COLUMNS; column++) {
      const pixel = locate(frame, this.#west + Math.min(360 - 1e-6, Math.max(1e-6, CELL * column)), lat);
      corners[2 * column] = pixel ? pixel[0] : NaN;
      corners[2 * column + 1] = pixel ? pixel[1] : NaN;
    }
    return corners;
  }

  #surveyRow(frame: Frame, row: number, below: Float64Array, above: Float64Array): void {
    const lat = CELL * row - 90;
    for (let column = 0; column < COLUMNS; column++) {
      const lon = this.#west + CELL * column;
      if (!isNearDomain(frame, lon + CELL / 2, lat + CELL / 2)) continue;
      const cell = new Extent();
      let isWhole = true;
      for (let at = 2 * column; at <= 2 * column + 2; at += 2) {
        cell.add(below[at], below[at + 1]);
        cell.add(above[at], above[at + 1]);
        isWhole &&= !Number.isNaN(below[at]) && !Number.isNaN(above[at]);
      }
      const size = sizeInSight(cell, isWhole, frame.view);
      if (size === null) continue;
      this.#scales[row * COLUMNS + column] = Math.max(OUT_OF_SIGHT, size / CELL);
      if (cell.left > cell.right) continue;
      this.window.add(lon, lat);
      this.window.add(lon + CELL, lat + CELL);
    }
  }
}

function isNearDomain({ projection: { domain } }: Frame, lon: number, lat: number): boolean {
  if (domain.radius === null) return true;
  const cosine =
    Math.cos(domain.tilt) * Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS - domain.lon) -
    Math.sin(domain.tilt) * Math.sin(lat * RADIANS);
  return Math.acos(Math.min(1, Math.max(-1, cosine))) < domain.radius + CELL * RADIANS;
}

/** The pixels that a cell spans, or null if it lies well beside the image. */
function sizeInSight(
  { left, right, bottom, top }: Extent,
  isWhole: boolean,
  { width, height }: Canvas,
): number | null {
  // The horizon may pass between the corners, which then say too little.
  const size = isWhole ? Math.max(right - left, top - bottom) : Math.max(width, height) / 8;
  const reach = size / 2;
  const isBeside = right < -reach || top < -reach || left > width + reach || bottom > height + reach;
  return isBeside && left <= right ? null : size;
}
