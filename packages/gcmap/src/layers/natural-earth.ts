import { loadNaturalEarth } from "../../lazy/dependencies.cjs";
import { GRID, RANK_BITS, RANKS } from "./packing.ts";
import type { Survey } from "./survey.ts";

/** The pixels by which a point must matter to be drawn. */
const TOLERANCE = 0.7;

/** The longitude, latitude and importance of each point, in degrees. */
type Line = Float32Array;

function unpack(base64: string): Line[][] {
  const bytes = atob(base64);
  let [at, east, north] = [0, 0, 0];
  const next = (): number => {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = bytes.charCodeAt(at++);
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  };
  const signed = (zigzag: number): number => (zigzag >> 1) ^ -(zigzag & 1);
  const readLine = (): Line => {
    const line = new Float32Array(3 * next());
    for (let i = 0; i < line.length; i += 3) {
      const first = next();
      line[i] = (east += signed(first >> RANK_BITS)) * GRID;
      line[i + 1] = (north += signed(next())) * GRID;
      line[i + 2] = RANKS[first & (RANKS.length - 1)];
    }
    return line;
  };
  return Array.from({ length: next() }, () => Array.from({ length: next() }, readLine));
}

const unpacked: { land?: Line[][]; borders?: Line[][] } = {};

/** The rings of each land mass, or the lines of the borders, with only the points that the map can show. */
export function naturalEarth(part: "land" | "borders", survey: Survey): number[][][] {
  const simplify = (line: Line): number[] => {
    const path: number[] = [];
    for (let i = 0; i < line.length; i += 3)
      if (line[i + 2] * survey.scaleAt(line[i], line[i + 1]) > TOLERANCE) path.push(line[i], line[i + 1]);
    return path;
  };
  return (unpacked[part] ??= unpack(loadNaturalEarth()[part])).map((lines) => lines.map(simplify));
}
