import { RADIANS } from "./pairs.ts";
import { Polylines } from "./polyline.ts";
import type { Projection } from "./projections/projection.ts";
import { toPixels, type View } from "./view.ts";

/** How far, in pixels, the middle of a segment may lie from the route. Other parts lie a little further. */
const TOLERANCE = 0.07;
/** After this many halvings an arc is under a metre, so one that still spans pixels holds a cut. */
const MAX_DEPTH = 26;
/** The square of an angle below which an arc with hidden ends is taken to be hidden throughout. */
const HIDDEN_ARC = 0.01;

/** A point of a route: a unit vector, and where it falls in the image. */
class Waypoint {
  u = 0;
  v = 0;
  w = 0;
  x = 0;
  y = 0;

  moveTo(lon: number, lat: number): this {
    this.u = Math.cos(lat) * Math.cos(lon);
    this.v = Math.cos(lat) * Math.sin(lon);
    this.w = Math.sin(lat);
    return this;
  }
}

/**
 * Turns great circles into polylines by halving arcs until each is straight on the map. The same halving
 * finds seams, poles and horizons, whatever the projection: an arc across one never becomes straight.
 */
export class Tracer {
  readonly #projection: Projection;
  readonly #view: View;
  readonly #margin: number;
  readonly #lines = new Polylines();
  readonly #ends = [new Waypoint(), new Waypoint()];
  /** One for each depth, so that tracing allocates nothing. */
  readonly #middles = Array.from({ length: MAX_DEPTH + 1 }, () => new Waypoint());

  /** Arcs that are more than `margin` pixels outside the view are left out. */
  constructor(projection: Projection, view: View, margin: number) {
    this.#projection = projection;
    this.#view = view;
    this.#margin = margin;
  }

  /** The route between two places, in degrees. The result lasts until the next call. */
  trace(lon1: number, lat1: number, lon2: number, lat2: number): Polylines {
    const [start, end] = this.#ends;
    this.#place(start.moveTo(lon1 * RADIANS, lat1 * RADIANS));
    this.#place(end.moveTo(lon2 * RADIANS, lat2 * RADIANS));
    this.#lines.clear();
    if ((start.u + end.u) ** 2 + (start.v + end.v) ** 2 + (start.w + end.w) ** 2 > 1e-18) {
      this.#follow(start, end, 0);
    } else {
      // Every great circle joins antipodes. Take the one that sets out due north.
      const middle = this.#place(this.#middles[0].moveTo(lon1 * RADIANS, (lat1 + 90) * RADIANS));
      this.#follow(start, middle, 1);
      this.#follow(middle, end, 1);
    }
    return this.#lines;
  }

  #place(point: Waypoint): Waypoint {
    const { u, v, w } = point;
    this.#projection.forward(Math.atan2(v, u), Math.atan2(w, Math.sqrt(u * u + v * v)), point);
    toPixels(this.#view, point);
    return point;
  }

  #follow(start: Waypoint, end: Waypoint, depth: number): void {
    const angle2 = (start.u - end.u) ** 2 + (start.v - end.v) ** 2 + (start.w - end.w) ** 2;
    const length2 = (end.x - start.x) ** 2 + (end.y - start.y) ** 2;
    if (depth === MAX_DEPTH || angle2 === 0) {
      if (length2 > 0 && length2 < 1) this.#lines.add(start.x, start.y, end.x, end.y);
      return;
    }

    const middle = this.#middles[depth];
    const u = start.u + end.u;
    const v = start.v + end.v;
    const w = start.w + end.w;
    const norm = 1 / Math.sqrt(u * u + v * v + w * w);
    middle.u = u * norm;
    middle.v = v * norm;
    middle.w = w * norm;
    this.#place(middle);

    if (Number.isNaN(start.x) && Number.isNaN(middle.x) && Number.isNaN(end.x) && angle2 < HIDDEN_ARC) return;
    if (isStraight(start, middle, end, length2, angle2))
      return this.#lines.add(start.x, start.y, end.x, end.y);
    if (angle2 < HIDDEN_ARC && this.#isOutOfView(start, middle, end, Math.sqrt(length2))) return;
    this.#follow(start, middle, depth + 1);
    this.#follow(middle, end, depth + 1);
  }

  #isOutOfView(a: Waypoint, b: Waypoint, c: Waypoint, length: number): boolean {
    const slack = length + this.#margin;
    return (
      Math.max(a.x, b.x, c.x) < -slack ||
      Math.max(a.y, b.y, c.y) < -slack ||
      Math.min(a.x, b.x, c.x) > this.#view.width + slack ||
      Math.min(a.y, b.y, c.y) > this.#view.height + slack
    );
  }
}

/** False where any of the points is hidden, because NaN fails every comparison. */
function isStraight(
  start: Waypoint,
  middle: Waypoint,
  end: Waypoint,
  length2: number,
  angle2: number,
): boolean {
  const x = middle.x - start.x;
  const y = middle.y - start.y;
  if (length2 + x * x + y * y < TOLERANCE * TOLERANCE) return true;
  const along = x * (end.x - start.x) + y * (end.y - start.y);
  const across = x * (end.y - start.y) - y * (end.x - start.x);
  // Across a cut, the middle stays near one end. An S-bend passes through its chord's middle, but strays
  // from it elsewhere by up to its length times the square of its angle, over 20.
  return (
    Math.abs(along - length2 / 2) < length2 / 4 &&
    across * across < TOLERANCE * TOLERANCE * length2 &&
    length2 * angle2 * angle2 < (20 * TOLERANCE) ** 2
  );
}
