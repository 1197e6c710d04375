import { ValueError } from "pillow-ts";

/** A position from 0 to 1, then red, green, blue and, if every stop has it, alpha. */
export type Stop = readonly [position: number, red: number, green: number, blue: number, alpha?: number];

/** Gives the colour at a position from 0 to 1. */
export type ColorScale = (position: number) => number[];

interface GradientConstructor {
  (stops: readonly Stop[]): ColorScale;
  new (stops: readonly Stop[]): ColorScale;
}

function checkStops(stops: readonly Stop[]): number[][] {
  if (!Array.isArray(stops) || stops.length === 0) {
    throw new ValueError("a gradient needs at least one stop of [position, red, green, blue]");
  }
  const rows = stops.map((stop: Stop) => Array.from(stop) as number[]);
  rows.forEach((stop, i) => {
    if (![4, 5].includes(stop.length) || stop.length !== rows[0].length || !stop.every(Number.isFinite)) {
      throw new ValueError(
        `stop ${i} must be [position, red, green, blue] like the others, not [${stop.join(", ")}]`,
      );
    }
    if (i > 0 && stop[0] < rows[i - 1][0])
      throw new ValueError(`stop ${i} lies before stop ${i - 1}; sort the stops`);
  });
  return rows;
}

/** Makes a colour scale that blends between stops, and keeps the end colours beyond them. `new` is optional. */
export const Gradient = function (stops: readonly Stop[]): ColorScale {
  const rows = checkStops(stops);
  return (position) => {
    if (Number.isNaN(position)) throw new ValueError("a position in a gradient cannot be NaN");
    let next = 0;
    while (next < rows.length && rows[next][0] < position) next++;
    if (next === 0 || next === rows.length) return rows[Math.max(0, next - 1)].slice(1).map(Math.trunc);
    const [from, to] = [rows[next - 1], rows[next]];
    const share = (position - from[0]) / (to[0] - from[0]);
    const color = [];
    for (let band = 1; band < from.length; band++)
      color.push(Math.trunc((1 - share) * from[band] + share * to[band]));
    return color;
  };
} as GradientConstructor;
