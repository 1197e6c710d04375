import { ValueError } from "pillow-ts";
import { type Frame, locate } from "../frame.ts";
import type { Pairs } from "../pairs.ts";
import type { Pen } from "../routes.ts";
import type { Style } from "../style.ts";

/** A name for the end points at a position, in degrees. */
export interface Place {
  /** The label. */
  name: string;
  /** Degrees east. */
  lon: number;
  /** Degrees north. */
  lat: number;
}

/** A place in the image, with the sum of the counts of its routes. */
export interface Hub {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly name: string | undefined;
}

/** End points are one place if they round to the same cell. Cells start at a metre, and grow while they are too many. */
const FINEST_CELL = 1e-5;
const MAX_PLACES = 100_000;
/** A dot of a smaller radius would be invisible, and is left out. */
const LEAST_RADIUS = 0.35;

function cellOf(lon: number, lat: number, cell: number): number {
  const column = Math.round((lon - 360 * Math.floor(lon / 360)) / cell) % Math.round(360 / cell);
  return column * 2 ** 25 + Math.round((lat + 90) / cell);
}

export function checkPlaces(places: Iterable<Place>): Place[] {
  if (typeof places?.[Symbol.iterator] !== "function")
    throw new TypeError("setPlaces takes a list of { name, lon, lat }");
  return Array.from(places, (place, i) => {
    const { name, lon, lat } = place ?? {};
    if (typeof name === "string" && Number.isFinite(lon) && Number.isFinite(lat) && Math.abs(lat) <= 90)
      return { name, lon, lat };
    throw new ValueError(
      `place ${i} must be { name, lon, lat } in degrees, not ${JSON.stringify({ name, lon, lat })}`,
    );
  });
}

interface Tally {
  lon: number;
  lat: number;
  traffic: number;
  name?: string;
}

function tally({ lon1, lat1, lon2, lat2, count }: Pairs, places: readonly Place[], cell: number): Tally[] {
  const cells = new Map<number, Tally>();
  const add = (lon: number, lat: number, traffic: number): void => {
    const key = cellOf(lon, lat, cell);
    const known = cells.get(key);
    if (known) known.traffic += traffic;
    else cells.set(key, { lon, lat, traffic, name: undefined });
  };
  for (let row = 0; row < lon1.length; row++) {
    add(lon1[row], lat1[row], count?.[row] ?? 1);
    add(lon2[row], lat2[row], count?.[row] ?? 1);
    if (cells.size > MAX_PLACES) return tally({ lon1, lat1, lon2, lat2, count }, places, 10 * cell);
  }
  for (const { name, lon, lat } of places) {
    // Routes may have come in a Float32Array.
    const known =
      cells.get(cellOf(lon, lat, cell)) ?? cells.get(cellOf(Math.fround(lon), Math.fround(lat), cell));
    if (known) known.name ??= name;
  }
  return [...cells.values()];
}

/** The places in the image, from the busiest down. */
export function findHubs(frame: Frame, pairs: Pairs, places: readonly Place[], { unit, dots }: Style): Hub[] {
  const { width, height } = frame.view;
  const shown = tally(pairs, places, FINEST_CELL)
    .flatMap(({ lon, lat, traffic, name }) => {
      const [x, y] = locate(frame, lon, lat) ?? [NaN, NaN];
      return x >= -0.5 && y >= -0.5 && x <= width - 0.5 && y <= height - 0.5 ? [{ x, y, traffic, name }] : [];
    })
    .sort((a, b) => b.traffic - a.traffic);
  const most = shown[0]?.traffic;
  // Together the dots take a fixed share of the image at most, so that they leave the routes in sight.
  const areas = shown.reduce((sum, { traffic }) => sum + (traffic / most || 0), 0);
  const largest = Math.max(0.6, unit) * Math.min(7.5, 34 / Math.sqrt(areas));
  const least = shown.length < 500 ? 0.2 * largest : 0;
  return shown.map(({ x, y, traffic, name }) => {
    const radius = Math.max(least, largest * Math.sqrt(traffic / most || 0));
    return { x, y, name, radius: dots ? radius : 0 };
  });
}

/** Small dots go on top of large ones. */
export function drawDots(pen: Pen, hubs: readonly Hub[], { dots, halo, unit }: Style): void {
  if (!dots) return;
  for (const { x, y, radius } of hubs) {
    if (radius < LEAST_RADIUS) return;
    // The smooth edge of a box lies half a pixel outside it, so a dot below one pixel is drawn fainter instead.
    const disc = (size: number, [red, green, blue, alpha]: readonly number[]): void =>
      pen.circle([x, y], Math.max(0, size - 0.5), {
        fill: [red, green, blue, Math.round(alpha * Math.min(1, 4 * size * size))],
      });
    if (radius > 1.5) disc(radius + Math.max(0.7, unit), halo);
    disc(radius, dots);
  }
}
