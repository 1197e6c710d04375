// Shapes on the sphere become shapes in the image here. d3-geo cuts them along the edge of the projection's domain,
// closes cut rings along that edge, and adds points until each side is straight on the map.
import type { GeoStream } from "d3-geo";
import { loadD3Geo } from "../../lazy/dependencies.cjs";
import type { Frame } from "../frame.ts";
import { RADIANS } from "../pairs.ts";
import type { PlanePoint } from "../projections/formulas.ts";
import { toPixels } from "../view.ts";

/** Longitudes and latitudes in turn, in degrees, joined by great circles. A ring does not repeat its first point. */
export type Path = ArrayLike<number>;

/** How far, in pixels, a side may lie from its curve. */
const PRECISION = 0.25;
/** Keeps a point on its own side of a seam, a pole or a horizon. */
const INSET = 1e-7;
const HORIZON_INSET = 1e-5;
/** A conformal map has no bounds, but coordinates for drawing do. */
const FAR_AWAY = 1e9;
/** Square degrees. A ring that encloses more is no sliver, so its plane and spherical areas have the same sign. */
const PLAINLY_ORIENTED = 10;
/** Steradians. The sign of a smaller area may come from rounding, and must then be the one that d3 finds. */
const LEAST_EXCESS = 1e-10;

const clamp = (value: number, limit: number): number =>
  value > limit ? limit : value < -limit ? -limit : value;
const wrap = (angle: number, turn: number): number =>
  Math.abs(angle) <= turn / 2 ? angle : angle - turn * Math.round(angle / turn);

/** Rolls a point, in radians, north about the axis through the longitudes ±90°. */
function roll(point: PlanePoint, sine: number, cosine: number): void {
  const cosLat = Math.cos(point.y);
  const [u, v, w] = [cosLat * Math.cos(point.x), cosLat * Math.sin(point.x), Math.sin(point.y)];
  const rolled = u * cosine - w * sine;
  point.x = Math.atan2(v, rolled);
  point.y = Math.atan2(w * cosine + u * sine, Math.sqrt(v * v + rolled * rolled));
}

/** In steradians, for a ring around no pole: the sum of the spherical trapezia between its sides and the equator. */
function signedArea(ring: Path): number {
  let sum = 0;
  let before = Math.tan((ring[ring.length - 1] * RADIANS) / 2);
  for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
    const after = Math.tan((ring[i + 1] * RADIANS) / 2);
    const across = Math.tan(((ring[i] - ring[last]) * RADIANS) / 2);
    sum += 2 * Math.atan((across * (before + after)) / (1 + before * after));
    before = after;
  }
  return sum;
}

/** Whether a ring has its inside on the right. That is the side without the poles, or else the smaller one. */
function isClockwise(ring: Path): boolean {
  let area = 0;
  let turn = 0;
  for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
    const east = wrap(ring[i] - ring[last], 360);
    turn += east;
    area += (east * (ring[i + 1] + ring[last + 1])) / 2;
  }
  if (Math.abs(turn) < 180 && Math.abs(area) > PLAINLY_ORIENTED) return area > 0;
  const excess = Math.abs(turn) < 180 ? signedArea(ring) : 0;
  if (Math.abs(excess) > LEAST_EXCESS && Math.abs(excess) < 1) return excess > 0;
  const positions: number[][] = [];
  for (let i = 0; i <= ring.length; i += 2)
    positions.push([ring[i % ring.length], ring[(i + 1) % ring.length]]);
  return loadD3Geo().geoArea({ type: "Polygon", coordinates: [positions] }) <= 2 * Math.PI;
}

/** Each method gives the pieces that a shape falls into, as x and y in turn. */
export class Cutter {
  readonly #frame: Frame;
  readonly #sine: number;
  readonly #cosine: number;
  readonly #stream: GeoStream;
  readonly #point = { x: 0, y: 0 };
  #pieces: number[][] = [];

  constructor(frame: Frame) {
    const { tilt, radius } = frame.projection.domain;
    [this.#frame, this.#sine, this.#cosine] = [frame, Math.sin(tilt), Math.cos(tilt)];
    const [x, y] = this.#plot(0, 0);
    const projection = loadD3Geo()
      .geoProjection((lon, lat) => this.#plot(lon, lat))
      .scale(1)
      .translate([x, -y])
      .precision(PRECISION)
      .clipAngle(radius && (radius - HORIZON_INSET) / RADIANS);
    let piece: number[] = [];
    this.#stream = projection.stream({
      lineStart: () => void (piece = []),
      point: (x, y) => void (Number.isNaN(x + y) || piece.push(clamp(x, FAR_AWAY), clamp(y, FAR_AWAY))),
      lineEnd: () => void (piece.length >= 4 && this.#pieces.push(piece)),
      polygonStart() {},
      polygonEnd() {},
    });
  }

  /** The edge of the domain, as rings. */
  globe(): number[][] {
    this.#pieces = [];
    this.#stream.sphere?.();
    return this.#pieces;
  }

  line(path: Path): number[][] {
    this.#pieces = [];
    if (path.length >= 4) this.#feed(path, true);
    return this.#pieces;
  }

  /** Rings to fill by the even-odd rule. Each is cut alone, so neither their order nor their winding matters. */
  area(rings: readonly Path[]): number[][] {
    this.#pieces = [];
    for (const ring of rings) {
      if (ring.length < 6) continue;
      this.#stream.polygonStart();
      this.#feed(ring, isClockwise(ring));
      this.#stream.polygonEnd();
    }
    return this.#pieces;
  }

  #feed(path: Path, forwards: boolean): void {
    const { lon, tilt, spin } = this.#frame.projection.domain;
    const [stream, point] = [this.#stream, this.#point];
    stream.lineStart();
    for (let i = 0; i < path.length; i += 2) {
      const at = forwards ? i : path.length - 2 - i;
      point.x = path[at] * RADIANS - lon;
      point.y = path[at + 1] * RADIANS;
      if (tilt !== 0) roll(point, this.#sine, this.#cosine);
      stream.point(wrap(point.x + spin, 2 * Math.PI) / RADIANS, point.y / RADIANS);
    }
    stream.lineEnd();
  }

  /** From radians on the turned globe to pixels, with y upwards as d3 expects. */
  #plot(lon: number, lat: number): [number, number] {
    const { projection, view } = this.#frame;
    const { domain } = projection;
    const point = this.#point;
    if (Number.isNaN(lon + lat)) return [NaN, NaN];
    point.x = clamp(lon, Math.PI - INSET) - domain.spin;
    point.y = clamp(lat, Math.PI / 2 - INSET);
    if (domain.tilt !== 0) roll(point, -this.#sine, this.#cosine);
    projection.plot(point.x + domain.lon, point.y, point);
    toPixels(view, point);
    return [point.x, -point.y];
  }
}
