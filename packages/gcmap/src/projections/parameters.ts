import { ValueError } from "pillow-ts";
import { definitionOfCode } from "./codes.ts";
import { checkParameters, type Parameters } from "./keys.ts";

/** Degrees. What is left out comes from the PROJ string, or else from the region shown. */
export interface Centre {
  lon_0?: number;
  lat_0?: number;
}

/** The middle of what a map shows, and the latitudes between which it lies. */
export interface Region extends Centre {
  south?: number;
  north?: number;
}

const CONES = ["aea", "lcc", "eqdc", "bonne"];
/** Parallels that mirror each other give a cylinder, which the formulas of cones cannot express. */
const LEAST_CONE_LATITUDE = 1;

/** Reads a PROJ name, a PROJ string or an EPSG code. */
export function parseDefinition(definition: string): Parameters {
  if (typeof definition !== "string") throw new TypeError("proj must be a PROJ name or string");
  const code = /^\s*(?:\+?init=)?(?:(?:epsg|esri):\s*)?(\d+)\s*$/i.exec(definition)?.[1];
  const text = code ? definitionOfCode(Number(code)) : definition;
  if (text === undefined) {
    throw new ValueError(
      `the code "${definition}" is not among those built in; give its PROJ string, such as "+proj=laea +lat_0=52 +lon_0=10"`,
    );
  }
  const words = text
    .trim()
    .replace(/\s*=\s*/g, "=")
    // A title may have spaces in it.
    .replace(/\+title=[^+]*/, "")
    .split(/\s+|(?<=\S)\+(?=[a-z])/i)
    .map((word, i): [string, string | undefined] => {
      const [key, value] = word.replace(/^\+/, "").split(/=(.*)/);
      return i === 0 && value === undefined && !/\bproj=/.test(text) ? ["proj", key] : [key, value];
    });
  return checkParameters(words.filter(([key]) => key !== ""));
}

export function formatDefinition(parameters: Parameters): string {
  return [...parameters]
    .map(([key, value]) => (value === undefined ? `+${key}` : `+${key}=${value}`))
    .join(" ");
}

/** `given` overrides the parameters, and `suggested` fills their gaps. */
export function setCentre(parameters: Parameters, given: Centre, suggested: Centre): void {
  for (const key of ["lon_0", "lat_0"] as const) {
    const degrees = Number(given[key] ?? parameters.get(key) ?? suggested[key] ?? 0);
    if (!(Math.abs(degrees) <= (key === "lat_0" ? 90 : 360))) {
      throw new ValueError(
        `${key} must be a ${key === "lat_0" ? "latitude" : "longitude"} in degrees, not ${given[key] ?? parameters.get(key)}`,
      );
    }
    parameters.set(key, String(key === "lon_0" ? degrees - 360 * Math.round(degrees / 360) : degrees));
  }
}

/** Gives a cone the standard parallels that it lacks, a sixth of the way in from each edge (Deetz and Adams's rule). */
export function setParallels(parameters: Parameters, { south = 10, north = 70 }: Region): void {
  const name = parameters.get("proj") ?? "";
  if (!CONES.includes(name)) return;
  // proj4 takes a parallel of 0 for one that is missing.
  for (const key of ["lat_1", "lat_2"]) if (parameters.get(key) === "0") parameters.set(key, "1e-12");
  // These touch the globe at `lat_0`, if that is all they have.
  if (name !== "aea" && parameters.get("lat_0") !== "0") return;
  if (!parameters.has("lat_1")) {
    const middle = (south + north) / 2;
    const apex = Math.abs(middle) < LEAST_CONE_LATITUDE ? LEAST_CONE_LATITUDE : middle;
    const reach = name === "bonne" ? 0 : (north - south) / 3;
    parameters.set("lat_1", String(apex + Math.sign(apex) * reach));
    if (!parameters.has("lat_2")) parameters.set("lat_2", String(apex - Math.sign(apex) * reach));
  }
  if (!parameters.has("lat_2")) parameters.set("lat_2", parameters.get("lat_1"));
}
