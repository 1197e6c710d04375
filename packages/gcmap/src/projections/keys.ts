// What each parameter of a PROJ string does to a map. proj4 passes over whatever it does not know, in silence.
import { ValueError } from "pillow-ts";
import { loadProj4 } from "../../lazy/dependencies.cjs";
import { RADIANS } from "../pairs.ts";

/** The words of a PROJ string. A switch such as `+south` has no value. */
export type Parameters = Map<string, string | undefined>;

const set = (names: string): Set<string> => new Set(names.split(" "));

/** These move the plane, change its unit or describe the string, so the picture is the same without them. */
const WITHOUT_EFFECT = set(
  "x_0 y_0 units to_meter vunits vto_meter towgs84 nadgrids geoidgrids geoid_crs no_defs wktext type title no_off no_uoff",
);
const LATITUDES = set("lat_0 lat_1 lat_2 lat_ts o_lat_p o_lat_c o_lat_1 o_lat_2");
const ANGLES = set(
  "lon_0 lon_1 lon_2 lonc lon_wrap alpha gamma azi tilt o_alpha o_lon_p o_lon_c o_lon_1 o_lon_2",
);
const POSITIVE = set("R a b rf k k_0 h");
const NUMBERS = set("f e es h_0 zone");
const SWITCHES = set("south north approx no_rot guam hyperbolic over R_A R_V R_a R_g R_h");
const WORDS = set("proj o_proj ellps datum pm axis sweep");

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const SEXAGESIMAL = /^([-+]?)([\d.]+)(?:[d°](?:([\d.]+)(?:'(?:([\d.]+)"?)?)?)?)?([NSEW]?)$/i;

function refuse(key: string, value: string | undefined, reason: string): never {
  throw new ValueError(`cannot use +${key}${value === undefined ? "" : `=${value}`} in proj: ${reason}`);
}

const numberIn = (text = ""): number => (DECIMAL.test(text) ? Number(text) : NaN);

/** PROJ writes an angle as 10.5, 10d30'W or 0.18r. */
function degreesIn(text = ""): number {
  if (DECIMAL.test(text)) return Number(text);
  if (/r$/i.test(text)) return numberIn(text.slice(0, -1)) / RADIANS;
  const [, sign, whole, minutes = 0, seconds = 0, hemisphere = ""] = SEXAGESIMAL.exec(text) ?? [];
  const size = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
  return sign === "-" || /[SW]/i.test(hemisphere) ? -size : size;
}

/** The value as proj4 reads it. */
function checkValue(key: string, value: string | undefined): string | undefined {
  const checked = (number: number, isValid: boolean, kind: string): string =>
    isValid && Math.abs(number) < 1e21 ? String(number) : refuse(key, value, `it must be ${kind}`);
  if (LATITUDES.has(key))
    return checked(degreesIn(value), Math.abs(degreesIn(value)) <= 90, "a latitude in degrees");
  if (ANGLES.has(key)) return checked(degreesIn(value), true, "an angle in degrees");
  if (POSITIVE.has(key)) return checked(numberIn(value), numberIn(value) > 0, "a number above 0");
  if (NUMBERS.has(key)) return checked(numberIn(value), true, "a number");
  // Python's libraries write a switch as `+south=True`.
  if (SWITCHES.has(key))
    return /^(t|true)?$/i.test(value ?? "") ? undefined : refuse(key, value, "it takes no value");
  if (WORDS.has(key)) return value || refuse(key, value, "it needs a value");
  return refuse(key, value, "gcmap does not follow that parameter; check its spelling, or leave it out");
}

function lookUp<T>(table: Record<string, T>, key: string, name: string, advice: string): T {
  const found = Object.keys(table).find((known) => known.toLowerCase() === name.toLowerCase());
  return found === undefined ? refuse(key, name, `that name is not known; ${advice}`) : table[found];
}

function take(parameters: Parameters, key: string): string | undefined {
  const value = parameters.get(key);
  parameters.delete(key);
  return value;
}

/** Replaces the many ways to give the earth's figure by `a` and `rf`, or by `R`. */
function settleFigure(parameters: Parameters): void {
  const [datum, ellps] = ["datum", "ellps"].map((key) => take(parameters, key));
  const [a, b, rf, f, e, es] = ["a", "b", "rf", "f", "e", "es"].map((key) => take(parameters, key));
  const roundings = [...parameters.keys()].filter((key) => key.startsWith("R_"));
  for (const key of roundings) parameters.delete(key);
  if (parameters.has("R") || !(datum ?? ellps ?? a ?? b ?? rf ?? f ?? e ?? es)) return;

  const { DATUMS, ELLIPSOIDS } = loadProj4();
  const advice = "give +a and +b instead";
  const name = ellps ?? (datum && lookUp(DATUMS, "datum", datum, advice).ellipse);
  const named = name ? lookUp(ELLIPSOIDS, "ellps", name, advice) : undefined;
  const radius = a ? Number(a) : (named ?? ELLIPSOIDS.WGS84).a;
  let flattening = named?.b ? 1 - named.b / named.a : 1 / (named?.rf ?? Infinity);
  if (rf ?? f) flattening = rf ? 1 / Number(rf) : Number(f);
  else if (es ?? e) flattening = 1 - Math.sqrt(1 - (es ? Number(es) : Number(e) ** 2));
  else if (b) flattening = 1 - Number(b) / radius;
  if (!(flattening >= 0 && flattening < 1))
    throw new ValueError(
      `the ellipsoid in proj has a flattening of ${flattening}; it must be from 0 to below 1`,
    );
  if (flattening < 1e-12 || roundings.length > 0) parameters.set("R", String(radius));
  else parameters.set("a", String(radius)).set("rf", String(1 / flattening));
}

/** Our longitudes count from Greenwich, and those of the string from its `pm`. */
function settleMeridian(parameters: Parameters): void {
  const wrap = take(parameters, "lon_wrap");
  if (wrap && parameters.get("proj") === "longlat") parameters.set("lon_0", wrap);
  const meridian = take(parameters, "pm");
  if (meridian === undefined) return;
  const east = Number.isNaN(degreesIn(meridian))
    ? lookUp(loadProj4().MERIDIANS, "pm", meridian, "give its longitude instead")
    : degreesIn(meridian);
  if (east === 0) return;
  if (parameters.get("proj") === "utm") refuse("pm", meridian, "UTM's zones count from Greenwich; use tmerc");
  if (!parameters.has("lon_0")) parameters.set("lon_0", "0");
  for (const key of ["lon_0", "lon_1", "lon_2", "lonc"])
    if (parameters.has(key)) parameters.set(key, String(Number(parameters.get(key)) + east));
}

/** Gives parameters that proj4 follows as PROJ would, or refuses them. */
export function checkParameters(words: [key: string, value: string | undefined][]): Parameters {
  const parameters: Parameters = new Map();
  for (const [key, given] of words) {
    if (WITHOUT_EFFECT.has(key)) continue;
    const value = checkValue(key, given);
    if (parameters.has(key) && parameters.get(key) !== value) refuse(key, given, `${key} has come before`);
    parameters.set(key, value);
  }
  if (/^(lonlat|latlong?)$/.test(parameters.get("proj") ?? "")) parameters.set("proj", "longlat");
  const axis = take(parameters, "axis") ?? "enu";
  if (!axis.startsWith("en")) refuse("axis", axis, "east is always to the right, and north up; leave it out");
  if (!/^[xy]$/.test(parameters.get("sweep") ?? "y"))
    refuse("sweep", parameters.get("sweep"), "it must be x or y");
  settleFigure(parameters);
  settleMeridian(parameters);
  if (parameters.delete("over") && Number(parameters.get("lon_0")))
    refuse("over", undefined, "a map is always cut opposite lon_0; leave it out");
  return parameters;
}
