import type { Place as NamedPlace } from "../index.ts";
import {
  findColumn,
  LATITUDE,
  type Located,
  locateGiven,
  locateHeader,
  LONGITUDE,
  normalise,
} from "./columns.ts";
import { BadCell, UsageError } from "./errors.ts";
import { type DecimalMark, looksLikeCoordinate, NumberReader } from "./numbers.ts";
import { isMissing, type Place, type Places } from "./places.ts";
import { type Reading, readTable, type Tally } from "./table.ts";

export interface RouteOptions {
  /** Names or numbers: lon1, lat1, lon2, lat2, or with places origin and destination; then perhaps the count. */
  columns?: string[];
  places?: Places;
  decimal?: DecimalMark;
  encoding?: string;
  /** Whether to gather the names of the end points. */
  named?: boolean;
}

const FLAG = "--columns";
/** The busiest places are sure to come before this many others have. */
const MAX_NAMES = 500_000;
const FROM = "(?:from|origin|orig|source|src|start|departure|dep|pickup)";
const TO = "(?:to|destination|dest|dst|target|end|arrival|arr|dropoff)";
const COUNT = "count|cnt|counts|weight|flights|nbflights|numflights|trips|frequency|freq";
/** How spreadsheets begin a row of sums, which may well look like coordinates. */
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|totale|totaal):?$/i;
const CODE = "(?:airport|station)?(?:code|iata|icao)?";
const END_POINTS = [
  ["the first longitude", LONGITUDE, `(?:${FROM}|1|a|o)`],
  ["the first latitude", LATITUDE, `(?:${FROM}|1|a|o)`],
  ["the second longitude", LONGITUDE, `(?:${TO}|2|b|d)`],
  ["the second latitude", LATITUDE, `(?:${TO}|2|b|d)`],
];
/** OpenFlights' routes.dat: the codes of the two airports, each followed by its number. */
const OPENFLIGHTS: Located = { columns: [2, 4], headerRow: -1 };

/** Growing columns of lon1, lat1, lon2, lat2 and count. */
export class RouteList {
  length = 0;
  #columns = Array.from({ length: 5 }, () => new Float64Array(1024));
  readonly #rowsByPlace = new Map<Place, Map<Place, number>>();
  /** The end points that have a name, by position. */
  readonly names = new Map<string, NamedPlace>();

  get columns(): [Float64Array, Float64Array, Float64Array, Float64Array, Float64Array] {
    const [lon1, lat1, lon2, lat2, count] = this.#columns.map((column) => column.subarray(0, this.length));
    return [lon1, lat1, lon2, lat2, count];
  }

  push(...values: number[]): void {
    if (this.length === this.#columns[0].length) {
      this.#columns = this.#columns.map((column) => {
        const grown = new Float64Array(Math.ceil(1.5 * column.length));
        grown.set(column);
        return grown;
      });
    }
    values.forEach((value, i) => (this.#columns[i][this.length] = value));
    this.length++;
  }

  name(name: string | undefined, [lon, lat]: Place): void {
    const key = `${lon},${lat}`;
    // macOS saves an accent apart from its letter, and the font has only the two as one.
    if (name && this.names.size < MAX_NAMES && !this.names.has(key))
      this.names.set(key, { name: name.normalize(), lon, lat });
  }

  /** Adds a pair of places, or adds to the count of one that has come before. */
  count(origin: Place, destination: Place, count: number): void {
    const rows = this.#rowsByPlace.get(origin) ?? new Map<Place, number>();
    this.#rowsByPlace.set(origin, rows);
    if (!rows.has(destination)) {
      rows.set(destination, this.length);
      this.push(...origin, ...destination, 0);
    }
    this.#columns[4][rows.get(destination) as number] += count;
  }
}

function withCount(header: string[], columns: number[]): number[] | null {
  if (columns.includes(-1)) return null;
  const count = findColumn(header, COUNT, "the count", FLAG);
  return count < 0 ? columns : [...columns, count];
}

function findCoordinateColumns(header: string[]): number[] | null {
  const find = ([role, axis, end]: string[]): number =>
    findColumn(header, `${end}${CODE}${axis}|${axis}${end}`, role, FLAG);
  return withCount(header, END_POINTS.map(find));
}

function findCodeColumns(header: string[]): number[] | null {
  const find = (end: string, role: string): number => {
    const column = findColumn(header, `${end}${CODE}`, role, FLAG);
    return column >= 0 ? column : findColumn(header, `${end}${CODE}(?:id|name|city)`, role, FLAG);
  };
  return withCount(header, [find(FROM, "the origin"), find(TO, "the destination")]);
}

/** Beside coordinates, a place may have both a name and a code. The name makes the better label. */
function findNameColumns(header: string[]): number[] {
  const names = header.map(normalise);
  const find = (end: string): number =>
    [`${end}city`, `${end}${CODE}name`, `${end}${CODE}`, `${end}${CODE}id`]
      .map((pattern) => names.findIndex((name) => new RegExp(`^${pattern}$`).test(name)))
      .find((column) => column >= 0) ?? -1;
  return [find(FROM), find(TO)];
}

function isOpenFlights(cells: string[]): boolean {
  return (
    cells.length >= 8 &&
    [2, 4].every((at) => /^\w{3,4}$/.test(cells[at]) && /^(\d+|\\N)$/.test(cells[at + 1]))
  );
}

/** Whether the cells of the chosen columns are a route. */
function isRoute(cells: string[], places: Places | undefined): boolean {
  return places ? places.has(cells[0]) || places.has(cells[1]) : cells.slice(0, 4).every(looksLikeCoordinate);
}

function locate(rows: string[][], { columns, places }: RouteOptions): Located | null {
  if (columns) return locateGiven(rows, columns, (cells) => isRoute(cells, places));
  const byCoordinates = places ? null : locateHeader(rows, findCoordinateColumns);
  if (byCoordinates) return byCoordinates;
  const byCodes =
    locateHeader(rows, findCodeColumns) ??
    (rows.filter(isOpenFlights).length > rows.length / 2 ? OPENFLIGHTS : null);
  if (byCodes && !places)
    throw new UsageError("its routes are between named places; give their positions with --places");
  return byCodes;
}

function adviceFor({ columns, places }: RouteOptions): string {
  if (columns) return `it has no usable columns ${columns.join(", ")}`;
  const wanted = places ? "origin,destination" : "lon1,lat1,lon2,lat2";
  return `no header names ${wanted}, and their order is never guessed; name or number them with ${FLAG} ${wanted}[,count]`;
}

export async function readRoutes(path: string, options: RouteOptions): Promise<[RouteList, Tally]> {
  const routes = new RouteList();
  const { places, named } = options;
  const recognise = (rows: string[][], delimiter: string): Reading | null => {
    const located = locate(rows, options);
    if (!located) return null;
    const { columns, headerRow } = located;
    const numbers = new NumberReader(delimiter, options.decimal ?? null);
    const countColumn = columns[places ? 2 : 4] as number | undefined;
    const countIn = (cells: string[]): number =>
      countColumn === undefined ? 1 : numbers.count(cells[countColumn]);

    const nameColumns = named && !places ? findNameColumns(rows[headerRow] ?? []) : [];

    const useCoordinates = (cells: string[]): void => {
      if (TOTAL.test(cells[0])) throw new BadCell("it is a total, not a route");
      const read = (i: number): number =>
        numbers.coordinate(cells[columns[i]], i % 2 === 0 ? "longitude" : "latitude");
      routes.push(read(0), read(1), read(2), read(3), countIn(cells));
      nameColumns.forEach((at, end) => routes.name(cells[at], [read(2 * end), read(2 * end + 1)]));
    };
    const useCodes = (known: Places, cells: string[]): void => {
      const [origin, destination] = columns.slice(0, 2).map((at) => {
        // OpenFlights has airports whose code has changed, but whose number has not.
        const byNumber =
          located === OPENFLIGHTS &&
          !known.has(cells[at] ?? "") &&
          !isMissing(cells[at + 1]) &&
          known.has(cells[at + 1]);
        const place = known.find(cells[byNumber ? at + 1 : at]);
        if (named) routes.name(known.labels.get(place) ?? cells[at], place);
        return place;
      });
      routes.count(origin, destination, countIn(cells));
    };
    return {
      header: rows[headerRow] ?? null,
      skip: headerRow + 1,
      isData: (cells) =>
        isRoute(
          columns.map((column) => cells[column] ?? ""),
          places,
        ),
      use: places ? (cells) => useCodes(places, cells) : useCoordinates,
    };
  };
  return [
    routes,
    await readTable(path, { recognise, advice: adviceFor(options), encoding: options.encoding }),
  ];
}
