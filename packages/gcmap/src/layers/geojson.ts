// Reads GeoJSON (RFC 7946), with the styles of Mapbox's simplestyle.
import { ImageColor, ValueError } from "pillow-ts";
import { quickRgba, type Rgba } from "../colors.ts";
import { closed, divide, outlineOf, type Position, unwrap } from "./edges.ts";

/** What a feature says of its own look. */
export interface Look {
  stroke?: Rgba;
  strokeWidth?: number;
  strokeOpacity?: number;
  fill?: Rgba;
  fillOpacity?: number;
  marker?: Rgba;
}

/** One point, line or polygon. Each list holds longitudes and latitudes in turn. */
export interface Shape {
  readonly look: Look;
  readonly point?: readonly number[];
  readonly rings?: number[][];
  readonly lines?: number[][];
}

const MAX_DEPTH = 32;
const MAX_POINTS = 10_000_000;

type Members = Record<string, unknown>;
const isObject = (value: unknown): value is Members =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function describe(value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  if (isObject(value)) return "an object";
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  return typeof value === "number" || typeof value === "boolean" || value === null
    ? String(value)
    : "missing";
}

function listAt(value: unknown, where: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new ValueError(`${where} must be a list, but is ${describe(value)}`);
}

/** Spreadsheets and forms leave numbers in quotes. */
const toNumber = (value: unknown): number =>
  typeof value === "number" ? value : typeof value === "string" && value.trim() !== "" ? Number(value) : NaN;

function readPosition(value: unknown, where: () => string): Position {
  const [first, second] = Array.isArray(value) ? (value as unknown[]) : [];
  const [lon, lat] = [toNumber(first), toNumber(second)];
  // Programs that compute coordinates overshoot the poles by a rounding error.
  if (Math.abs(lon) <= 540 && Math.abs(lat) <= 90.001) return [lon, Math.max(-90, Math.min(90, lat))];
  if (!Number.isFinite(lon + lat)) {
    const found = Array.isArray(value)
      ? `holds ${describe(Number.isFinite(lon) ? second : first)}`
      : `is ${describe(value)}`;
    throw new ValueError(
      `${where()} must be [longitude, latitude], but ${found.replace("holds missing", "is too short")}`,
    );
  }
  const advice =
    Math.abs(lon) <= 90 && Math.abs(lat) <= 360
      ? "longitude comes first, then latitude"
      : "convert the file to degrees (EPSG:4326)";
  throw new ValueError(`${where()} is [${lon}, ${lat}], which is not on the globe; ${advice}`);
}

/** Properties are the user's own data, so one that is no colour or measure is simply not a style. */
function readLook(properties: unknown): Look {
  if (!isObject(properties)) return {};
  const color = (value: unknown): Rgba | undefined => {
    if (typeof value !== "string") return undefined;
    if (value === "none") return [0, 0, 0, 0];
    try {
      return quickRgba(ImageColor.getrgb(value));
    } catch {
      return undefined;
    }
  };
  const measure = (value: unknown, most: number): number | undefined =>
    toNumber(value) >= 0 ? Math.min(most, toNumber(value)) : undefined;
  return {
    stroke: color(properties.stroke),
    strokeWidth: measure(properties["stroke-width"], 100),
    strokeOpacity: measure(properties["stroke-opacity"], 1),
    fill: color(properties.fill),
    fillOpacity: measure(properties["fill-opacity"], 1),
    marker: color(properties["marker-color"]),
  };
}

class Reader {
  readonly shapes: Shape[] = [];
  #points = 0;

  read(value: unknown, where: string, look: Look, depth: number): void {
    if (depth > MAX_DEPTH)
      throw new ValueError(`${where.slice(0, 60)}… is nested more than ${MAX_DEPTH} deep`);
    const readAll = (items: unknown, at: string): void =>
      listAt(items, at).forEach((item, i) => this.read(item, `${at}[${i}]`, look, depth + 1));
    if (Array.isArray(value)) return readAll(value, where);
    if (!isObject(value))
      throw new ValueError(`${where} must be a GeoJSON object, but is ${describe(value)}`);

    const type = typeof value.type === "string" ? value.type.trim().toLowerCase() : "";
    if (type === "featurecollection") return readAll(value.features, `${where}.features`);
    if (type === "geometrycollection") return readAll(value.geometries, `${where}.geometries`);
    if (type === "feature") {
      if (value.geometry !== null)
        this.read(value.geometry, `${where}.geometry`, readLook(value.properties), depth + 1);
      return;
    }
    const [, multi, kind] = /^(multi)?(point|linestring|polygon)$/.exec(type) ?? [];
    if (!kind) {
      const advice =
        type === "topology"
          ? "convert TopoJSON with topo2geo"
          : 'it should be one such as "FeatureCollection" or "Polygon"';
      throw new ValueError(`${where}.type is ${describe(value.type)}; ${advice}`);
    }
    const at = `${where}.coordinates`;
    const coordinates = listAt(value.coordinates, at);
    if (multi)
      coordinates.forEach((part, i) => this.#add(kind, listAt(part, `${at}[${i}]`), `${at}[${i}]`, look));
    else this.#add(kind, coordinates, at, look);
  }

  #add(kind: string, coordinates: unknown[], where: string, look: Look): void {
    if (coordinates.length === 0) return;
    const positionsOf = (list: unknown, at: string): Position[] =>
      listAt(list, at).map((position, i) => readPosition(position, () => `${at}[${i}]`));
    if (kind === "point") {
      this.#count(1, where);
      this.shapes.push({ look, point: readPosition(coordinates, () => where) });
    } else if (kind === "linestring") {
      this.shapes.push({ look, lines: [this.#divide(unwrap(positionsOf(coordinates, where)), where)] });
    } else {
      const rings = coordinates.map((ring, i) => unwrap(closed(positionsOf(ring, `${where}[${i}]`))));
      this.shapes.push({
        look,
        rings: rings.map((ring) => this.#divide(ring, where).slice(0, -2)),
        lines: rings.flatMap(outlineOf).map((line) => this.#divide(line, where)),
      });
    }
  }

  #divide(positions: Position[], where: string): number[] {
    return divide(positions, (points) => this.#count(points, where));
  }

  #count(points: number, where: string): void {
    if ((this.#points += points) <= MAX_POINTS) return;
    throw new ValueError(`${where} brings the shapes beyond ${MAX_POINTS} points; simplify them first`);
  }
}

/** One JSON text, or one on each line as in GeoJSON sequences. */
function parse(text: string, where: string): unknown {
  const trimmed = text.trim();
  if (trimmed === "") throw new ValueError(`${where} is empty`);
  try {
    return JSON.parse(trimmed);
  } catch (cause) {
    try {
      // RFC 8142 starts each text with a record separator.
      return trimmed
        .replaceAll("\x1e", "\n")
        .split(/[\r\n]+/)
        .flatMap((line) => (line.trim() ? [JSON.parse(line.trim()) as unknown] : []));
    } catch {
      const advice = /^[\w ./\\:-]+$/.test(trimmed.slice(0, 300))
        ? "give the contents of a GeoJSON file"
        : (cause as Error).message.replace(/\s+/g, " ");
      throw new ValueError(`${where} is not JSON: ${advice}`, { cause });
    }
  }
}

/** Messages name the place of a fault as a path from `geojson`. */
export function readGeoJson(sources: unknown): Shape[] {
  const reader = new Reader();
  const read = (source: unknown, where: string): void =>
    reader.read(typeof source === "string" ? parse(source, where) : source, where, {}, 0);
  if (Array.isArray(sources)) sources.forEach((source, i) => read(source, `geojson[${i}]`));
  else read(sources, "geojson");
  return reader.shapes;
}
