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
  readonly #west: number;
  readonly #scales = new Float32Array(COLUMNS * ROWS).fill(OUT_OF_SIGHT);

  constructor(frame: Frame) {
    const { view, projection } = frame;
    // The grid starts at the seam, and just avoids it, so that no cell is torn.
    this.#west = projection.domain.lon / RADIANS - 180;
    const corners = Array.from({ length: (COLUMNS + 1) * (ROWS + 1) }, (_, i) => {
      const east = Math.min(360 - 1e-6, Math.max(1e-6, CELL * (i % (COLUMNS + 1))));
      return locate(frame, this.#west + east, CELL * Math.floor(i / (COLUMNS + 1)) - 90);
    });
    for (let row = 0; row < ROWS; row++) {
      for (let column = 0; column < COLUMNS; column++) {
        const [lon, lat] = [this.#west + CELL * column, CELL * row - 90];
        if (!isNearDomain(frame, lon + CELL / 2, lat + CELL / 2)) continue;
        const first = row * (COLUMNS + 1) + column;
        const cell = [0, 1, COLUMNS + 1, COLUMNS + 2].map((step) => corners[first + step]);
        const size = sizeInSight(cell, view);
        if (size === null) continue;
        this.#scales[row * COLUMNS + column] = Math.max(OUT_OF_SIGHT, size / CELL);
        if (cell.every((corner) => !corner)) continue;
        this.window.add(lon, lat);
        this.window.add(lon + CELL, lat + CELL);
      }
    }
  }

  /** Roughly the most pixels that a degree spans near a place. */
  scaleAt(lon: number, lat: number): number {
    const column = (((lon - this.#west + 720) / CELL) | 0) % COLUMNS;
    return this.#scales[Math.min(ROWS - 1, ((lat + 90) / CELL) | 0) * COLUMNS + column];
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
function sizeInSight(corners: ([number, number] | null)[], { width, height }: Canvas): number | null {
  const extent = new Extent();
  for (const corner of corners) if (corner) extent.add(corner[0], corner[1]);
  const { left, right, bottom, top } = extent;
  // The horizon may pass between the corners, which then say too little.
  const size = corners.includes(null) ? Math.max(width, height) / 8 : Math.max(right - left, top - bottom);
  const reach = size / 2;
  const isBeside = right < -reach || top < -reach || left > width + reach || bottom > height + reach;
  return isBeside && left <= right ? null : size;
}
