import { ValueError } from "pillow-ts";
import { loadProj4, type Proj } from "../../lazy/dependencies.cjs";
import { RADIANS } from "../pairs.ts";
import { equirectangular, type Formula, naturalEarth, winkelTripel } from "./formulas.ts";
import {
  type Centre,
  formatDefinition,
  parseDefinition,
  type Region,
  setCentre,
  setParallels,
} from "./parameters.ts";

/**
 * The part of the sphere that a projection maps in one piece. Turn the globe west by `lon`, north by `tilt` and
 * east by `spin`: it is then what lies within `radius` of (0, 0) or, without one, all but the antimeridian.
 */
export interface Domain {
  readonly lon: number;
  readonly tilt: number;
  readonly spin: number;
  readonly radius: number | null;
}

/** Maps the sphere to a plane, with y upwards and in any unit. Angles are radians. */
export interface Projection {
  readonly name: string;
  /** The centre. */
  readonly lon0: number;
  readonly lat0: number;
  /** For a projection that shows a disc: the angle from its centre to its rim. */
  readonly horizon: number | null;
  readonly domain: Domain;
  /** Projects into `into`, which becomes NaN for a point that the projection does not show. */
  readonly forward: Formula;
  /** The same without a look at the horizon, for shapes that have been cut to the domain. */
  readonly plot: Formula;
}

/** Degrees from the centre to the rim. The far point of laea and aeqd is the whole rim, so they stop short. */
const HORIZONS = new Map([
  ["ortho", 90],
  ["gnom", 70],
  ["stere", 120],
  ["laea", 179.5],
  ["aeqd", 179.5],
]);
const PERSPECTIVES = ["tpers", "geos"];

/** Projections for one region, and the degrees from its middle within which their formulas hold. */
const REACHES = new Map([
  ...["tmerc", "etmerc", "utm", "gstmerc", "omerc", "somerc", "sterea"].map((name) => [name, 60] as const),
  ...["tmerc_approx", "cass", "qsc"].map((name) => [name, 35] as const),
  ...["krovak", "nzmg", "labrd", "col_urban"].map((name) => [name, 12] as const),
]);

/** Parameters that proj4 cannot do without, and their usual values. */
const REQUIRED = new Map([
  ["cea", ["lat_ts", "0"]],
  ["somerc", ["k_0", "1"]],
  ["geos", ["h", "35785831"]],
]);

/** Mercator has no poles, and Lambert's cone lacks one. Nearer than this, a route is far off any map. */
const MAX_CONFORMAL_LATITUDE = 89.9999 * RADIANS;

function fromFormula(name: string, lon0: number, formula: Formula): Projection {
  const plot: Formula = (lon, lat, into) => {
    const east = lon - lon0;
    formula(
      Math.abs(east) <= Math.PI ? east : east - 2 * Math.PI * Math.round(east / (2 * Math.PI)),
      lat,
      into,
    );
  };
  const domain = { lon: lon0, tilt: 0, spin: 0, radius: null };
  return { name, lon0, lat0: 0, horizon: null, domain, forward: plot, plot };
}

function horizonOf(name: string, { a, h = 0 }: Proj): number | null {
  // The margin keeps the rim in sight on an ellipsoid too.
  if (PERSPECTIVES.includes(name)) return 0.997 * Math.acos(a / (a + h));
  const degrees = HORIZONS.get(name);
  return degrees === undefined ? null : degrees * RADIANS;
}

function domainOf(name: string, proj: Proj, horizon: number | null, region: Region): Domain {
  const { long0, longc, lat0, lamp = 0, sphip = 0, cphip = 1 } = proj;
  if (name === "ob_tran") return { lon: long0, tilt: Math.atan2(-cphip, sphip), spin: lamp, radius: null };
  const reach = REACHES.get(name);
  if (reach === undefined)
    return { lon: long0, tilt: horizon === null ? 0 : -lat0, spin: 0, radius: horizon };
  // A transverse cylinder holds all along its meridian, so its domain follows the region.
  const lat = region.lat_0 !== undefined && /tmerc|utm|cass/.test(name) ? region.lat_0 * RADIANS : lat0;
  return { lon: longc ?? long0, tilt: -lat, spin: 0, radius: reach * RADIANS };
}

function fromProj4(name: string, proj: Proj, region: Region): Projection {
  const { long0: lon0, lat0 } = proj;
  const horizon = horizonOf(name, proj);
  const [sinLat0, cosLat0, nearest] = [Math.sin(lat0), Math.cos(lat0), Math.cos(horizon ?? 0)];
  const reach = name === "merc" || name === "lcc" ? MAX_CONFORMAL_LATITUDE : Infinity;
  const plot: Formula = (lon, lat, into) => {
    const point = proj.forward({ x: lon, y: Math.max(-reach, Math.min(reach, lat)) });
    const shown = point != null && Number.isFinite(point.x + point.y);
    into.x = shown ? point.x : NaN;
    into.y = shown ? point.y : NaN;
  };
  const plotNearSide: Formula = (lon, lat, into) => {
    if (sinLat0 * Math.sin(lat) + cosLat0 * Math.cos(lat) * Math.cos(lon - lon0) < nearest)
      into.x = into.y = NaN;
    else plot(lon, lat, into);
  };
  const domain = domainOf(name, proj, horizon, region);
  return { name, lon0, lat0, horizon, domain, forward: horizon === null ? plot : plotNearSide, plot };
}

/** Builds a projection from a PROJ name or string, or a code. `given` overrides it, and `region` fills its gaps. */
export function createProjection(definition: string, given: Centre, region: Region): Projection {
  const parameters = parseDefinition(definition);
  const name = parameters.get("proj") ?? "";
  const looksDown = HORIZONS.has(name) || name === "tpers";
  setCentre(parameters, given, looksDown ? region : { lon_0: region.lon_0 });
  setParallels(parameters, region);
  const angle = (key: string): number => Number(parameters.get(key)) * RADIANS;

  const isPlain = name === "eqc" && parameters.size === 3 && parameters.get("lat_0") === "0";
  if (isPlain || name === "longlat") return fromFormula(name, angle("lon_0"), equirectangular);
  if (name === "natearth") return fromFormula(name, angle("lon_0"), naturalEarth());
  if (name === "wintri")
    return fromFormula(
      name,
      angle("lon_0"),
      winkelTripel(Number.isFinite(angle("lat_1")) ? angle("lat_1") : undefined),
    );
  // Routes are great circles of a sphere, so that is the default figure. A few projections need an ellipsoid.
  if (!parameters.has("R") && !parameters.has("a")) {
    if (/^(etmerc|utm|somerc)$/.test(name) && !parameters.has("approx")) parameters.set("ellps", "WGS84");
    else parameters.set("R", "6371000");
  }
  // proj4's Swiss projection reads the flattening even of a sphere.
  if (name === "somerc" && parameters.has("R")) parameters.set("rf", "Infinity");
  const [key, usual] = REQUIRED.get(name) ?? [];
  if (key && !parameters.has(key) && !parameters.has("k")) parameters.set(key, usual);
  try {
    return fromProj4(name, new (loadProj4().Proj)(formatDefinition(parameters)), region);
  } catch (cause) {
    const examples = "eqc, merc, robin, natearth, wintri, eqearth, moll, aea, laea or ortho";
    throw new ValueError(
      `cannot use the projection "${definition}"; give a PROJ string, an EPSG code, or a name such as ${examples}`,
      { cause },
    );
  }
}
