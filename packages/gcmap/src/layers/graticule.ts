import { RADIANS } from "../pairs.ts";
import type { Extent } from "../view.ts";

/** Degrees between lines. The widest that gives enough lines is used. */
const STEPS = [15, 10, 5, 2, 1];
const LEAST_LINES = 6;
/** A parallel is no great circle, so it needs points this often between two meridians. */
const POINTS_PER_STEP = 8;
/** Degrees that keep a line off the seam and the poles. */
const SLIVER = 1e-3;
const POLE = 90 - SLIVER;

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, i) => (first + i) * step);
}

/** The meridians and parallels that cross a window of degrees, but for one that would lie on the seam. */
export function graticule(
  { left: west, right: east, bottom: south, top: north }: Extent,
  hasSeam: boolean,
): number[][] {
  if (!(west < east)) return [];
  const span = Math.max((east - west) * Math.cos(((south + north) / 2) * RADIANS), north - south);
  const step = STEPS.find((degrees) => span / degrees >= LEAST_LINES) ?? 1;
  const lats = multiples(5, south, north).map((lat) => Math.max(-POLE, Math.min(POLE, lat)));
  const lons = [
    west + SLIVER,
    ...multiples(step / POINTS_PER_STEP, west + SLIVER, east - SLIVER),
    east - SLIVER,
  ];
  return [
    ...multiples(step, hasSeam ? west + SLIVER : west - SLIVER, east - SLIVER).map((lon) =>
      lats.flatMap((lat) => [lon, lat]),
    ),
    ...multiples(step, Math.max(-POLE, south), Math.min(POLE, north)).map((lat) =>
      lons.flatMap((lon) => [lon, lat]),
    ),
  ];
}
