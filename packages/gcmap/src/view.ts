import { ValueError } from "pillow-ts";
import { type Pairs, RADIANS } from "./pairs.ts";
import type { PlanePoint } from "./projections/formulas.ts";
import type { Region } from "./projections/parameters.ts";
import type { Projection } from "./projections/projection.ts";

/** Degrees. A region that crosses the antimeridian has `west` greater than `east`. */
export type Bounds = readonly [west: number, south: number, east: number, north: number];

/** Which part of a projection's plane an image shows. */
export interface View {
  readonly width: number;
  readonly height: number;
  /** The point of the plane at the middle of the image. */
  readonly x: number;
  readonly y: number;
  /** Pixels to a unit of the plane. */
  readonly scale: number;
}

export type Canvas = Pick<View, "width" | "height">;

/** Moves a point of the plane into the image. ImageDraw puts whole coordinates at the centres of pixels. */
export function toPixels({ width, height, x, y, scale }: View, point: PlanePoint): void {
  point.x = (point.x - x) * scale + width / 2 - 0.5;
  point.y = (y - point.y) * scale + height / 2 - 0.5;
}

/** The rectangle around points of the plane. */
export class Extent {
  left = Infinity;
  right = -Infinity;
  bottom = Infinity;
  top = -Infinity;

  /** NaN is ignored. */
  add(x: number, y: number): void {
    if (x < this.left) this.left = x;
    if (x > this.right) this.right = x;
    if (y < this.bottom) this.bottom = y;
    if (y > this.top) this.top = y;
  }

  /** The closest view that shows all of it in `share` of the canvas, or null if it is no more than a point. */
  fit({ width, height }: Canvas, share = 1): View | null {
    const [across, up] = [this.right - this.left, this.top - this.bottom];
    if (!(across > 0 || up > 0)) return null;
    const scale = share * Math.min(width / across, height / up);
    return { width, height, x: this.left + across / 2, y: this.bottom + up / 2, scale };
  }
}

/** Keeps a sample on its own side of a seam or a horizon. */
const INSET = 1e-9;
const SAMPLES = 180;

export function checkBounds(bounds: Bounds): Bounds {
  const [west, south, east, north] = Array.isArray(bounds) ? (bounds as number[]) : [];
  if (
    bounds.length === 4 &&
    Number.isFinite(west + east) &&
    west !== east &&
    -90 <= south &&
    south < north &&
    north <= 90
  ) {
    return [
      west,
      south,
      east > west ? Math.min(east, west + 360) : east + 360 * Math.ceil((west - east) / 360),
      north,
    ];
  }
  throw new ValueError(
    `bounds must be "fit" or [west, south, east, north] in degrees, not ${JSON.stringify(bounds)}`,
  );
}

export function regionOf([west, south, east, north]: Bounds): Region {
  return { lon_0: (west + east) / 2, lat_0: (south + north) / 2, south, north };
}

/** Its centre is the middle of the narrowest band of longitudes that holds every route. */
export function regionOfPairs({ lon1, lat1, lon2, lat2 }: Pairs): Region {
  // Each route adds one where it starts covering whole degrees, and takes one off where it stops.
  const changes = new Int32Array(722);
  const latitudes = new Extent();
  for (let row = 0; row < lon1.length; row++) {
    const turn = lon2[row] - lon1[row] - 360 * Math.round((lon2[row] - lon1[row]) / 360);
    const start = (((Math.min(lon1[row], lon1[row] + turn) + 180) % 360) + 360) % 360;
    changes[Math.floor(start)]++;
    changes[Math.floor(start + Math.abs(turn)) + 1]--;
    latitudes.add(0, lat1[row]);
    latitudes.add(0, lat2[row]);
  }
  let depth = 0;
  const covered = changes.map((change) => (depth += change));
  let [widest, widestEnd] = [0, 0];
  for (let degree = 0, gap = 0; degree < 720; degree++) {
    gap = covered[degree % 360] + covered[360 + (degree % 360)] > 0 ? 0 : gap + 1;
    if (gap > widest) [widest, widestEnd] = [gap, degree + 1];
  }
  if (widest === 0 || lon1.length === 0) return {};
  const { bottom: south, top: north } = latitudes;
  return { lon_0: (widestEnd - widest / 2) % 360, lat_0: (south + north) / 2, south, north };
}

function extentOfRegion(projection: Projection, [west, south, east, north]: Bounds): Extent {
  const extent = new Extent();
  const point = { x: 0, y: 0 };
  for (let column = 0; column <= SAMPLES; column++) {
    const lon = west * RADIANS + INSET + (((east - west) * RADIANS - 2 * INSET) * column) / SAMPLES;
    for (let row = 0; row <= SAMPLES; row++) {
      projection.forward(lon, (south + ((north - south) * row) / SAMPLES) * RADIANS, point);
      extent.add(point.x, point.y);
    }
  }
  return extent;
}

export function viewOfRegion(projection: Projection, bounds: Bounds, canvas: Canvas): View {
  const view = extentOfRegion(projection, bounds).fit(canvas);
  if (view) return view;
  const advice =
    projection.domain.radius === null
      ? "check its parameters; a cone's lat_1 and lat_2 must not mirror each other"
      : "move lon_0 and lat_0 there";
  throw new ValueError(`the projection shows nothing of the bounds [${bounds.join(", ")}]; ${advice}`);
}

/** These would lose their poles on a canvas of the default shape. */
const TALL = ["natearth", "wintri"];

/** A disc fits the canvas. Otherwise the equator spans the width, if it is a level line, unless the `whole` must show. */
export function viewOfWorld(projection: Projection, canvas: Canvas, whole = false): View {
  const { name, lon0, lat0, horizon, domain } = projection;
  const project = (lon: number, lat: number): { x: number; y: number } => {
    const point = { x: 0, y: 0 };
    projection.forward(lon, lat, point);
    return point;
  };
  if (horizon !== null) {
    const centre = project(lon0, lat0);
    const beyond = lat0 + horizon - 1e-6;
    const rim = beyond > Math.PI / 2 ? project(lon0 + Math.PI, Math.PI - beyond) : project(lon0, beyond);
    const diameter = 2 * Math.hypot(rim.x - centre.x, rim.y - centre.y);
    return { ...canvas, ...centre, scale: Math.min(canvas.width, canvas.height) / diameter };
  }
  if (whole && domain.radius !== null) {
    const [lon, lat, reach] = [domain.lon, -domain.tilt, domain.radius].map((angle) => angle / RADIANS);
    return viewOfRegion(
      projection,
      [lon - reach, Math.max(-90, lat - reach), lon + reach, Math.min(90, lat + reach)],
      canvas,
    );
  }
  const [west, middle, east] = [INSET - Math.PI, 0, Math.PI - INSET].map((turn) => project(lon0 + turn, 0));
  const span = (east.x - west.x) * (Math.PI / (Math.PI - INSET));
  const between = (south: number, north: number): View =>
    viewOfRegion(projection, [lon0 / RADIANS - 180, south, lon0 / RADIANS + 180, north], canvas);
  const isLevel = Math.abs(west.y - middle.y) < span * 1e-6;
  if (TALL.includes(name) || (whole && name !== "merc" && name !== "lcc")) return between(-90, 90);
  if (isLevel) return { ...canvas, ...middle, scale: canvas.width / span };
  // Cones grow without bound towards one pole.
  return between(-60, 80);
}
