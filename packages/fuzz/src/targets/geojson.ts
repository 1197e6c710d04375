import { GCMapper } from "pillow-ts/gcmap";
import { latin1, mutateText, textOf } from "../mutate.ts";
import type { Target } from "../target.ts";

const NUMBERS = '0 180 -180 90 -90 179.9999 360 540 1e-9 1e300 "7" null [] {} [0,0] true'.split(" ");
const TYPES =
  "Point MultiPoint LineString MultiLineString Polygon MultiPolygon Feature GeometryCollection".split(" ");
const PROJECTIONS = ["eqc", "merc", "moll", "wintri", "lcc", "ortho", "aeqd", "gnom"];

const ring = "[[10,10],[30,10],[30,25.5],[10,20],[10,10]]";
const feature = (type: string, coordinates: string): string =>
  `{"type":"Feature","properties":{"fill":"#f80","stroke-width":2,"fill-opacity":0.5},"geometry":{"type":"${type}","coordinates":${coordinates}}}`;

export const geojson: Target = {
  seeds: () =>
    [
      feature("Polygon", `[${ring},[[15,12],[15,15],[20,15]]]`),
      feature("MultiPolygon", `[[${ring}],[[[170,-90],[180,-90],[180,-80],[170,-80]]]]`),
      `{"type":"FeatureCollection","features":[${feature("Point", "[1,2,3]")},${feature("MultiLineString", `[${ring}]`)}]}`,
      `{"type":"GeometryCollection","geometries":[{"type":"MultiPoint","coordinates":${ring}}]}`,
      `${feature("LineString", ring)}\n${feature("Point", "[-180,90]")}\n`,
    ].map(latin1),
  // Most changes to the text end at the JSON parser, so half of them replace only a number.
  damage: (seed, random) =>
    random.chance(0.5)
      ? mutateText(seed, random, TYPES)
      : latin1(
          textOf(seed).replace(/-?\b\d[\d.]*/g, (number) =>
            random.chance(0.08) ? random.pick(NUMBERS) : number,
          ),
        ),
  use(input, probe, random) {
    const view = { proj: random.pick(PROJECTIONS), lon_0: random.pick([0, 20, 180]) };
    const mapper = new GCMapper({ width: 24, geojson: textOf(input), ...view });
    probe(() => mapper.draw().tobytes());
  },
};
