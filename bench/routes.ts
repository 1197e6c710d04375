import { readFileSync } from "node:fs";

export type Columns = [
  lon1: Float64Array,
  lat1: Float64Array,
  lon2: Float64Array,
  lat2: Float64Array,
  count: Float64Array,
];

export function readRoutes(path: string): Columns {
  const rows = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  return [0, 1, 2, 3, 4].map((column) => Float64Array.from(rows, (row) => row[column])) as Columns;
}

/** Random routes with lengths like those of flights: mostly short, 15 degrees on average. */
export function makeRoutes(length: number): Columns {
  let state = 1;
  const random = (): number => ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 0) / 2 ** 32;
  const [lon1, lat1, lon2, lat2, count] = Array.from({ length: 5 }, () => new Float64Array(length));
  for (let i = 0; i < length; i++) {
    const [reach, heading] = [Math.min(120, 0.5 - 15 * Math.log(1 - random())), 2 * Math.PI * random()];
    lon1[i] = 120 * random() - 60;
    lat1[i] = 100 * random() - 40;
    lon2[i] = lon1[i] + 0.99 * reach * Math.cos(heading);
    lat2[i] = Math.max(-70, Math.min(70, lat1[i] + reach * Math.sin(heading)));
    count[i] = 1 + Math.floor(5 * random());
  }
  return [lon1, lat1, lon2, lat2, count];
}
