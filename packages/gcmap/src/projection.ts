import { ValueError } from "pillow-ts";
import { loadProj4, type Proj } from "../lazy/proj4.cjs";
import { RADIANS } from "./pairs.ts";

export interface PlanePoint {
  x: number;
  y: number;
}

/** Maps the sphere to a plane, with y upwards and in any unit. */
export interface Projection {
  /** The centre, in radians. */
  readonly lon0: number;
  readonly lat0: number;
  /** For a projection that shows a disc: the angle from its centre to its rim. */
  readonly horizon: number | null;
  /** Projects radians into `into`, which becomes NaN for a point that the projection does not show. */
  forward(lon: number, lat: number, into: PlanePoint): void;
}

/** Degrees. What is left out comes from the PROJ string, or else from the region shown. */
export interface Centre {
  lon_0?: number;
  lat_0?: number;
}

/** Degrees from the centre to the rim. The far point of laea and aeqd is the whole rim, so they stop short. */
const HORIZONS = new Map([
  ["ortho", 90],
  ["gnom", 70],
  ["stere", 120],
  ["laea", 179.5],
  ["aeqd", 179.5],
]);

/** Mercator has no poles. Nearer than this, a route is far off any map. */
const MAX_MERCATOR_LATITUDE = 89.9999 * RADIANS;

function equirectangular(lon0: number): Projection {
  return {
    lon0,
    lat0: 0,
    horizon: null,
    forward(lon, lat, into) {
      const east = lon - lon0;
      into.x = Math.abs(east) <= Math.PI ? east : east - 2 * Math.PI * Math.round(east / (2 * Math.PI));
      into.y = lat;
    },
  };
}

function fromProj4(name: string, proj: Proj): Projection {
  const { long0: lon0, lat0 } = proj;
  const horizon = HORIZONS.has(name) ? (HORIZONS.get(name) as number) * RADIANS : null;
  const [sinLat0, cosLat0, nearest] = [Math.sin(lat0), Math.cos(lat0), Math.cos(horizon ?? 0)];
  const reach = name === "merc" ? MAX_MERCATOR_LATITUDE : Infinity;
  return {
    lon0,
    lat0,
    horizon,
    forward(lon, lat, into) {
      const hidden =
        horizon !== null &&
        sinLat0 * Math.sin(lat) + cosLat0 * Math.cos(lat) * Math.cos(lon - lon0) < nearest;
      const point = hidden ? null : proj.forward({ x: lon, y: Math.max(-reach, Math.min(reach, lat)) });
      const shown = point != null && Number.isFinite(point.x + point.y);
      into.x = shown ? point.x : NaN;
      into.y = shown ? point.y : NaN;
    },
  };
}

/** Builds a projection from a PROJ name or string. `given` overrides the string, and `suggested` fills its gaps. */
export function createProjection(definition: string, given: Centre, suggested: Centre): Projection {
  if (typeof definition !== "string") throw new TypeError("proj must be a PROJ name or string");
  const words = definition
    .trim()
    .split(/\s+/)
    .map((word, i) => {
      const bare = word.replace(/^\+/, "");
      return i === 0 && !bare.includes("=") ? `proj=${bare}` : bare;
    });
  const parameters = new Map(words.map((word) => word.split("=") as [string, string | undefined]));
  const name = parameters.get("proj") ?? "";
  for (const key of ["lon_0", "lat_0"] as const) {
    const fitting = key === "lon_0" || HORIZONS.has(name) ? suggested[key] : undefined;
    const degrees = Number(given[key] ?? parameters.get(key) ?? fitting ?? 0);
    if (!(Math.abs(degrees) <= (key === "lat_0" ? 90 : 360))) {
      throw new ValueError(
        `${key} must be a ${key === "lat_0" ? "latitude" : "longitude"} in degrees, not ${given[key] ?? parameters.get(key)}`,
      );
    }
    parameters.set(key, String(key === "lon_0" ? degrees - 360 * Math.round(degrees / 360) : degrees));
  }

  const isPlain = name === "eqc" && parameters.size === 3 && parameters.get("lat_0") === "0";
  if (isPlain || name === "longlat") return equirectangular(Number(parameters.get("lon_0")) * RADIANS);
  // Routes are great circles of a sphere, so that is the default figure.
  if (!["R", "a", "ellps", "datum"].some((key) => parameters.has(key))) parameters.set("R", "6371000");
  const text = [...parameters]
    .map(([key, value]) => (value === undefined ? `+${key}` : `+${key}=${value}`))
    .join(" ");
  try {
    return fromProj4(name, new (loadProj4().Proj)(text));
  } catch (cause) {
    const examples = "eqc, merc, robin, moll, mill, sinu, laea or ortho";
    throw new ValueError(
      `cannot use the projection "${definition}"; give a PROJ string, or a name such as ${examples}`,
      { cause },
    );
  }
}
