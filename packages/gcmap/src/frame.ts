import { type Pairs, RADIANS } from "./pairs.ts";
import type { Centre } from "./projections/parameters.ts";
import { createProjection, type Projection } from "./projections/projection.ts";
import { Tracer } from "./tracer.ts";
import {
  type Bounds,
  type Canvas,
  Extent,
  regionOf,
  regionOfPairs,
  toPixels,
  type View,
  viewOfRegion,
  viewOfWorld,
} from "./view.ts";

/** Where the globe lies in an image. */
export interface Frame {
  readonly projection: Projection;
  readonly view: View;
}

/** What the user asked to see. */
export interface Framing extends Canvas {
  readonly proj: string;
  readonly centre: Centre;
  readonly bounds: Bounds | "fit" | null;
}

/** The room that layers need around the world or the routes, in pixels. Given bounds fill the image all the same. */
export interface Room {
  /** Whether the edge of the globe is drawn, and so must be in sight. */
  readonly showsEdge: boolean;
  readonly aroundGlobe: number;
  readonly aroundRoutes: number;
  readonly above: number;
}

/** The share of the image that fitted routes fill. */
const FITTED_SHARE = 0.96;

export function createFrame(
  { width, height, proj, centre, bounds }: Framing,
  room: Room,
  pairs: Pairs,
): Frame {
  const region = bounds === "fit" ? regionOfPairs(pairs) : bounds ? regionOf(bounds) : {};
  const projection = createProjection(proj, centre, region);
  if (bounds && bounds !== "fit")
    return { projection, view: viewOfRegion(projection, bounds, { width, height }) };

  const margin = bounds ? room.aroundRoutes : room.aroundGlobe;
  const above = Math.min(room.above, height / 4);
  const inner = {
    width: Math.max(width / 2, width - 2 * margin),
    height: Math.max(height / 2, height - 2 * margin - above),
  };
  const world = viewOfWorld(projection, inner, room.showsEdge && !bounds);
  const { x, y, scale } = bounds ? fitRoutes(pairs, projection, world) : world;
  return { projection, view: { width, height, x, y: y + above / 2 / scale, scale } };
}

/** Routes bulge beyond their end points, so they are traced once on the world's map to find their extent. */
function fitRoutes({ lon1, lat1, lon2, lat2 }: Pairs, projection: Projection, world: View): View {
  const tracer = new Tracer(projection, world, world.width);
  const extent = new Extent();
  const measure = (xy: Float64Array): void => {
    for (let i = 0; i < xy.length; i += 2) {
      extent.add(
        world.x + (xy[i] + 0.5 - world.width / 2) / world.scale,
        world.y - (xy[i + 1] + 0.5 - world.height / 2) / world.scale,
      );
    }
  };
  for (let row = 0; row < lon1.length; row++)
    tracer.trace(lon1[row], lat1[row], lon2[row], lat2[row]).forEach(Infinity, measure);
  return extent.fit(world, FITTED_SHARE) ?? world;
}

/** The pixel of a place in degrees, or null if the projection hides it. */
export function locate({ projection, view }: Frame, lon: number, lat: number): [x: number, y: number] | null {
  const point = { x: 0, y: 0 };
  const east = Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360);
  projection.forward(east * RADIANS, lat * RADIANS, point);
  toPixels(view, point);
  return Number.isNaN(point.x) ? null : [point.x, point.y];
}
