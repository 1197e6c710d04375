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
import { looksLikeCoordinate, NumberReader } from "./numbers.ts";
import { type Reading, readTable, type Tally } from "./table.ts";

export type Place = readonly [lon: number, lat: number];

const FLAG = "--place-columns code,lon,lat";
/** Columns that name a place. Where two give one code to different places, the earlier wins. */
const KEYS = [
  /^(iata|iatacode)$/,
  /^(code|airportcode|airport|place|station)$/,
  /^(icao|icaocode|ident|gpscode)$/,
  /^(airport|place|station)?id$/,
  /^(name|city)$/,
];
/** OpenFlights' airports.dat: longitude and latitude, then the IATA code, the ICAO code and its own number. */
const OPENFLIGHTS: Located = { columns: [7, 6, 4, 5, 0], headerRow: -1 };

export const isMissing = (code: string | undefined): boolean => !code || code === "\\N";
const fold = (code: string): string => code.normalize("NFKC").toUpperCase();

/** Places by their codes, in any letter case. */
export class Places {
  /** For each column of codes, its places. Null marks a code that stands for two. */
  readonly #indexes: Map<string, Place | null>[] = [];

  /** What to call a place on the map, where that is not its code. */
  readonly labels = new Map<Place, string>();

  add(codes: (string | undefined)[], place: Place, label?: string): void {
    if (!isMissing(label)) this.labels.set(place, label as string);
    codes.forEach((code = "", column) => {
      const index = (this.#indexes[column] ??= new Map());
      if (isMissing(code)) return;
      const known = index.get(fold(code));
      index.set(fold(code), known === undefined || known?.join() === place.join() ? place : null);
    });
  }

  has(code: string): boolean {
    return this.#indexes.some((index) => index.has(fold(code)));
  }

  find(code: string | undefined): Place {
    if (!code) throw new BadCell("a place is missing");
    const place = this.#indexes.find((index) => index.has(fold(code)))?.get(fold(code));
    if (place) return place;
    throw new BadCell(
      `"${code}" is ${place === null ? "in the places twice, at different positions" : "not among the places"}`,
    );
  }
}

function findPlaceColumns(header: string[]): number[] | null {
  const keys = KEYS.flatMap((key) =>
    header.flatMap((name, column) => (key.test(normalise(name)) ? [column] : [])),
  );
  const position = [
    findColumn(header, LONGITUDE, "the longitude", FLAG),
    findColumn(header, LATITUDE, "the latitude", FLAG),
  ];
  return keys.length > 0 && !position.includes(-1) ? [...position, ...keys] : null;
}

function isOpenFlights(cells: string[]): boolean {
  return (
    cells.length >= 11 &&
    /^\d+$/.test(cells[0]) &&
    cells.slice(6, 8).every(looksLikeCoordinate) &&
    /^(\w{3}|\\N|)$/.test(cells[4])
  );
}

function findLabelColumn(rows: string[][], headerRow: number, name: string): number {
  const column = /^[1-9]\d*$/.test(name)
    ? Number(name) - 1
    : (rows[headerRow] ?? []).map(normalise).indexOf(normalise(name));
  if (column >= 0 && rows.some((cells) => column < cells.length)) return column;
  throw new UsageError(
    `it has no column "${name}" for the labels; give --label-column a name from its header, or a number`,
  );
}

export interface PlaceOptions {
  /** Names or numbers: the code, the longitude and the latitude. */
  placeColumns?: string[];
  labelColumn?: string;
  encoding?: string;
}

export async function readPlaces(path: string, options: PlaceOptions = {}): Promise<[Places, Tally]> {
  const { placeColumns: given, labelColumn, encoding } = options;
  const places = new Places();
  const recognise = (rows: string[][], delimiter: string): Reading | null => {
    const located = given
      ? locateGiven(rows, [given[1], given[2], given[0]], (cells) =>
          cells.slice(0, 2).every(looksLikeCoordinate),
        )
      : (locateHeader(rows, findPlaceColumns) ??
        (rows.filter(isOpenFlights).length > rows.length / 2 ? OPENFLIGHTS : null));
    if (!located) return null;
    const [lon, lat, ...keys] = located.columns;
    const label = labelColumn ? findLabelColumn(rows, located.headerRow, labelColumn) : -1;
    const numbers = new NumberReader(delimiter, null);
    return {
      header: rows[located.headerRow] ?? null,
      skip: located.headerRow + 1,
      isData: (cells) => [lon, lat].every((column) => looksLikeCoordinate(cells[column] ?? "")),
      use: (cells) =>
        places.add(
          keys.map((column) => cells[column]),
          [numbers.coordinate(cells[lon], "longitude"), numbers.coordinate(cells[lat], "latitude")],
          cells[label],
        ),
    };
  };
  const advice = given
    ? `it has no columns ${given.join(", ")}`
    : `no header names a code, a longitude and a latitude; name or number them with ${FLAG}`;
  return [places, await readTable(path, { recognise, advice, encoding })];
}
