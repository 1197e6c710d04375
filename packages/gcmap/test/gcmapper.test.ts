import { type Image, ValueError } from "pillow-ts";
import { GCMapper, Gradient } from "pillow-ts/gcmap";
import { describe, expect, test } from "vitest";
import { orderByWeight, RADIANS } from "../src/pairs.ts";
import { createProjection } from "../src/projections/projection.ts";
import { Tracer } from "../src/tracer.ts";
import { viewOfWorld } from "../src/view.ts";
import { Random } from "../../parity/src/random.ts";

type Route = [lon1: number, lat1: number, lon2: number, lat2: number];

/** White routes on black, by default at one pixel to a degree. */
function map(routes: Route[], options = {}) {
  const mapper = new GCMapper({ width: 360, cols: () => "white", ...options });
  mapper.set_data(...([0, 1, 2, 3].map((i) => routes.map((route) => route[i])) as never));
  return mapper.draw().convert("L");
}

/** The runs of columns that have ink. */
const spans = (im: Image) =>
  [...im.getprojection()[0].join("").matchAll(/1+/g)].map((run) => [run.index, run.index + run[0].length]);

test("a gradient blends and truncates, with or without new", () => {
  const stops = [
    [0, 255, 255, 255],
    [0.4, 255, 0, 0],
    [1, 0, 0, 0],
  ] as const;
  const expected = [
    [255, 191, 191],
    [255, 63, 63],
    [212, 0, 0],
    [170, 0, 0],
    [84, 0, 0],
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (const scale of [Gradient(stops), new Gradient(stops)])
    expect([0.1, 0.3, 0.5, 0.6, 0.8, 1, 2].map(scale)).toEqual(expected);
  expect(() =>
    Gradient([
      [1, 0, 0, 0],
      [0, 0, 0, 0],
    ]),
  ).toThrow(ValueError);
});

test("pairs are ordered by count over distance, and pair i of n takes cols(i / n)", () => {
  const random = new Random(1);
  const [lengths, count] = [random.ints(500, 1, 170), Array.from({ length: 500 }, () => random.float(0, 9))];
  const zeros = lengths.map(() => 0);
  const weights = Array.from(
    orderByWeight({ lon1: zeros, lat1: zeros, lon2: lengths, lat2: zeros, count }),
    (i) => count[i] / lengths[i],
  );
  expect(weights).toEqual(weights.toSorted((a, b) => a - b));

  const mapper = new GCMapper({ width: 360 });
  mapper.set_data([0.5, 10.5], [0, 0], [0.5, 10.5], [10, 40], { count: [1, 5] });
  const im = mapper.draw();
  expect([im.mode, im.size, im.getpixel([180, 85]), im.getpixel([190, 85])]).toEqual([
    "RGB",
    [360, 180],
    [0, 0, 0],
    [0, 0, 255],
  ]);
});

describe("the equirectangular map", () => {
  test("has longitude -180 on the left edge of the first pixel", () => {
    const im = map([[-179.5, 0, -179.5, 10]]);
    expect([im.getbbox(), im.getpixel([0, 85])]).toEqual([[0, 80, 1, 90], 255]);
  });

  test.each<[string, Route, number[][]]>([
    [
      "a crossing just before the end",
      [100, 0, -179, 0],
      [
        [0, 1],
        [280, 360],
      ],
    ],
    [
      "a crossing just after the start",
      [179, 0, -100, 0],
      [
        [0, 80],
        [359, 360],
      ],
    ],
    ["a start on the antimeridian", [180, 0, -170, 0], [[0, 10]]],
    ["longitudes from 0 to 360", [350, 0, 10, 0], [[170, 190]]],
    [
      "a route over the pole",
      [-89.5, 60, 90.5, 60],
      [
        [90, 91],
        [270, 271],
      ],
    ],
    ["a route from the pole", [0, 90, 50.5, 0], [[230, 231]]],
    [
      "antipodes",
      [10.5, 20, -169.5, -20],
      [
        [10, 11],
        [190, 191],
      ],
    ],
    ["identical end points", [5, 5, 5, 5], []],
  ])("draws %s", (_, route, expected) => {
    expect(spans(map([route]))).toEqual(expected);
  });

  test("is plain background without pairs", () => {
    expect(new GCMapper({ width: 4, bgcol: [1, 2, 3] }).draw().getcolors()).toEqual([[8, [1, 2, 3]]]);
  });
});

describe.each(["eqc", "merc", "robin", "moll", "mill", "sinu", "laea", "+proj=ortho +lat_0=40"])(
  "in %s",
  (proj) => {
    const projection = createProjection(proj, { lon_0: 30 }, {});
    const view = viewOfWorld(projection, { width: 1000, height: 1000 });

    /** The place a share of the way along a route, in pixels, by spherical interpolation. */
    function along([lon1, lat1, lon2, lat2]: number[], share: number) {
      const unit = (lon, lat) => [
        Math.cos(lat) * Math.cos(lon),
        Math.cos(lat) * Math.sin(lon),
        Math.sin(lat),
      ];
      const [a, b] = [unit(lon1 * RADIANS, lat1 * RADIANS), unit(lon2 * RADIANS, lat2 * RADIANS)];
      const angle = Math.acos(a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
      const [u, v, w] = a.map(
        (_, i) => a[i] * Math.sin((1 - share) * angle) + b[i] * Math.sin(share * angle),
      );
      const point = { x: 0, y: 0 };
      projection.forward(Math.atan2(v, u), Math.atan2(w, Math.hypot(u, v)), point);
      return [(point.x - view.x) * view.scale + 499.5, (view.y - point.y) * view.scale + 499.5];
    }

    function distanceToSegment([x, y]: number[], [x0, y0, x1, y1]: number[]) {
      const share = Math.max(
        0,
        Math.min(1, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2)),
      );
      return Math.hypot(x0 + share * (x1 - x0) - x, y0 + share * (y1 - y0) - y);
    }

    test("routes stay within a tenth of a pixel, and no streak joins their pieces", () => {
      const [random, tracer] = [new Random(2), new Tracer(projection, view, 1000)];
      for (let i = 0; i < 60; i++) {
        const route: Route = [
          random.float(-180, 180),
          random.float(-75, 75),
          random.float(-180, 180),
          random.float(-75, 75),
        ];
        const segments: number[][] = [];
        tracer.trace(...route).forEach(Infinity, (xy) => {
          for (let at = 0; at + 2 < xy.length; at += 2) segments.push([...xy.subarray(at, at + 4)]);
        });
        const points = Array.from({ length: 101 }, (_, step) => along(route, step / 100)).filter(
          ([, y]) => y >= 0 && y <= 1000,
        );
        const nearest = points.map((point) =>
          Math.min(...segments.map((segment) => distanceToSegment(point, segment))),
        );
        // proj4's Robinson table is itself uneven by a few hundredths of a pixel.
        expect(Math.max(0, ...nearest), `${route}`).toBeLessThan(proj === "robin" ? 0.15 : 0.1);
        for (const [x0, , x1] of segments) expect(Math.abs(x1 - x0)).toBeLessThan(500);
      }
    });

    test("the equator, or the disc, spans the image", () => {
      const equator: Route[] = [
        [-180, 0, -60, 0],
        [-60, 0, 60, 0],
        [60, 0, 180, 0],
      ];
      expect(spans(map(equator, { proj, lat_0: 0, lon_0: 30, height: 360 }))).toEqual([[0, 360]]);
    });
  },
);

test("gc_resolution bounds the segments, and a short route needs few", () => {
  const projection = createProjection("eqc", {}, {});
  const tracer = new Tracer(projection, viewOfWorld(projection, { width: 2000, height: 1000 }), 1);
  const count = (route: Route, limit: number) => {
    let segments = 0;
    tracer.trace(...route).forEach(limit, (xy) => (segments += xy.length / 2 - 1));
    return segments;
  };
  expect(count([0, 51, 2, 49], 100)).toBeLessThanOrEqual(2);
  expect(count([-120, 34, 55, 25], 100)).toBeGreaterThan(20);
  expect(count([-120, 34, 55, 25], 5)).toBe(5);
});

test("bounds show a region, across the antimeridian too, and fit frames the routes", () => {
  const route: Route = [170, 0, -170, 0];
  expect(spans(map([route], { bounds: [160, -10, -160, 10] }))).toEqual([[90, 270]]);
  expect(spans(map([route], { bounds: "fit", width: 100 }))).toEqual([[2, 98]]);
  expect(map([], { bounds: "fit" }).getbbox()).toBeNull();
});

test("bad data names its row, and a bad option its name", () => {
  const set =
    (...columns) =>
    () =>
      new GCMapper().set_data(...columns);
  expect(set([0, 0], [0, NaN], [0, 0], [0, 0])).toThrow(new ValueError("row 1: lat1 is NaN"));
  expect(set([0], [0], [0], [91])).toThrow(/row 0: lat2 is 91, beyond ±90/);
  expect(set([0, 0], [0, 0], [0], [0, 0])).toThrow(/lon2 has 1 values and lon1 has 2, so row 1/);
  expect(() => new GCMapper({ proj: "flat" })).toThrow(/cannot use the projection "flat"/);
  expect(() => new GCMapper({ bounds: [0, 50, 10, 40] })).toThrow(/bounds must be/);
  expect(() => new GCMapper({ lineWidth: 2 })).toThrow(TypeError);
});

test("progress runs from none to all", () => {
  const [mapper, column, reports] = [new GCMapper({ width: 8 }), new Float32Array(5000), []];
  mapper.set_data(column, column, column, column);
  mapper.draw({ onProgress: (done, total) => reports.push([done, total]) });
  expect(reports).toEqual([
    [0, 5000],
    [4096, 5000],
    [5000, 5000],
  ]);
});
