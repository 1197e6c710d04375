// Packs the land and the borders of world-atlas. gcmap's `packing.ts` describes the form.
import { createRequire } from "node:module";
import { GRID, RANK_BITS, RANKS } from "../../../gcmap/src/layers/packing.ts";
import { asLegalComment, noticeOf } from "../bundle.ts";
import { readPackageFile, writeGenerated } from "../embed.ts";

type Line = number[][];

const topojson = createRequire(import.meta.url)("topojson-client") as {
  feature(topology: object, object: object): { features: { geometry: { coordinates: Line[][] } }[] };
  mesh(topology: object, object: object, keeps: (a: object, b: object) => boolean): { coordinates: Line[] };
};

/** A great circle of n degrees strays from the straight line on a plain map by up to n² times this. */
const BULGE = 1 / 900;

function distanceToSegment([x, y]: number[], [x0, y0]: number[], [x1, y1]: number[]): number {
  const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
  const share = Math.max(0, Math.min(1, along || 0));
  return Math.hypot(x0 + share * (x1 - x0) - x, y0 + share * (y1 - y0) - y);
}

/** For each point, the tolerance above which Douglas and Peucker's simplification drops it. */
function importances(line: Line): number[] {
  let turns = 0;
  const points = line.map(([lon, lat], i) => [
    lon - 360 * (turns += Math.round((lon - line[Math.max(0, i - 1)][0]) / 360)),
    lat,
  ]);
  const result = points.map(() => Infinity);
  const split = (first: number, last: number, ceiling: number): void => {
    if (last - first < 2) return;
    const distances = points
      .slice(first + 1, last)
      .map((point) => distanceToSegment(point, points[first], points[last]));
    const farthest = Math.max(...distances);
    const bulge = BULGE * (points[last][0] - points[first][0]) ** 2;
    const middle = bulge > farthest ? (first + last) >> 1 : first + 1 + distances.indexOf(farthest);
    result[middle] = Math.min(ceiling, Math.max(farthest, bulge));
    split(first, middle, result[middle]);
    split(middle, last, result[middle]);
  };
  split(0, points.length - 1, Infinity);
  return result;
}

function pack(groups: Line[][], areRings: boolean): string {
  const bytes: number[] = [];
  const put = (value: number): void => {
    for (; value >= 128; value >>= 7) bytes.push(128 | (value & 127));
    bytes.push(value);
  };
  const zigzag = (step: number): number => (step << 1) ^ (step >> 31);
  let [east, north] = [0, 0];
  put(groups.length);
  for (const lines of groups) {
    put(lines.length);
    for (const line of lines) {
      const ranks = importances(line).map((importance) => RANKS.findIndex((most) => importance <= most));
      const points = areRings ? line.slice(0, -1) : line;
      put(points.length);
      points.forEach(([lon, lat], i) => {
        const [x, y] = [Math.round(lon / GRID), Math.round(lat / GRID)];
        put((zigzag(x - east) << RANK_BITS) | ranks[i]);
        put(zigzag(y - north));
        [east, north] = [x, y];
      });
    }
  }
  return Buffer.from(bytes).toString("base64");
}

const atlas = JSON.parse(readPackageFile("world-atlas/countries-50m.json").toString()) as {
  objects: Record<string, object>;
};
// Antarctica has a second ring, of no size, around the pole.
const land = topojson
  .feature(atlas, atlas.objects.land)
  .features[0].geometry.coordinates.map((rings) => rings.filter((ring) => ring.some(([, lat]) => lat > -89)));
const borders = topojson.mesh(atlas, atlas.objects.countries, (a, b) => a !== b).coordinates;

writeGenerated(
  "gcmap/lazy/generated/natural-earth.cjs",
  asLegalComment(
    `Made with Natural Earth, which is in the public domain, by way of ${noticeOf("node_modules/world-atlas")}`,
  ) + `exports.land = "${pack(land, true)}";\nexports.borders = "${pack([borders], false)}";\n`,
);
