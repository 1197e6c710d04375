import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Image, ImageFont, ValueError } from "pillow-ts";
import { GCMapper } from "pillow-ts/gcmap";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { DEJAVU, noto } from "../../font/test/helpers.ts";
import { withSystemFonts } from "../../font/test/system-fonts.ts";
import { host } from "../../platform/src/host/index.ts";
import { toRgba } from "../src/colors.ts";
import { Lettering } from "../src/layers/lettering.ts";
import { createStyle } from "../src/style.ts";
import { Random } from "../../parity/src/random.ts";

const [BLACK, WHITE, BLUE] = [
  [0, 0, 0],
  [255, 255, 255],
  [0, 0, 255],
];

function mapperOf(routes: number[][], options = {}) {
  const mapper = new GCMapper({ width: 360, ...options });
  mapper.set_data(
    ...([0, 1, 2, 3].map((i) => routes.map((route) => route[i])) as never),
    routes.map((route) => route[4] ?? 1),
  );
  return mapper;
}

/** Draws a map, and gives a reader of the colour at a place, which is null out of view. */
function colorsOf(mapper: GCMapper) {
  const im = mapper.draw();
  return (lon: number, lat: number) => {
    const [x, y] = mapper.project(lon, lat)?.map(Math.round) ?? [-1, -1];
    return x >= 0 && y >= 0 && x < im.width && y < im.height ? (im.getpixel([x, y]) as number[]) : null;
  };
}

function warnings() {
  const spy = vi.spyOn(host, "warn").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message).join();
}

describe("land is cut at seams, poles and horizons", () => {
  const INLAND = [
    [20, 20],
    [-100, 45],
    [-58, -10],
    [100, 55],
    [134, -24],
    [75, 45],
    [80, -80],
  ];
  const AT_SEA = [
    [-140, 0],
    [-40, 30],
    [75, -25],
    [-15, -35],
    [175, 30],
    [-130, -50],
  ];

  test.each([
    "eqc",
    "merc",
    "robin",
    "moll",
    "natearth",
    "wintri",
    "eqearth",
    "aea",
    "lcc",
    "ortho",
    "laea",
    "aeqd",
    "stere",
    "gnom",
    "ob_tran o_proj=moll o_lat_p=40 o_lon_p=30",
  ])("in %s", (proj) => {
    const random = new Random(proj.length);
    const isDisc = /^(ortho|laea|aeqd|stere|gnom)/.test(proj);
    for (const [lon_0, lat_0] of [
      [0, 0],
      [180, -90],
      [random.float(-180, 180), random.float(-90, 90)],
    ]) {
      const mapper = mapperOf([], {
        proj,
        lon_0,
        lat_0: isDisc ? lat_0 : 0,
        height: 300,
        ocean: "blue",
        land: "white",
      });
      const colorAt = colorsOf(mapper);
      // Near a rim or a seam, a place's pixel may hold its neighbours too.
      const isRoomy = ([lon, lat]: number[]) =>
        [
          [4, 0],
          [-4, 0],
          [0, 4],
          [0, -4],
        ].every(([east, north]) => {
          const [here, near] = [mapper.project(lon, lat), mapper.project(lon + east, lat + north)];
          const step = here && near ? Math.hypot(here[0] - near[0], here[1] - near[1]) : 0;
          return step > 1.5 && step < 40 && colorAt(lon, lat);
        });
      const [inland, atSea] = [INLAND.filter(isRoomy), AT_SEA.filter(isRoomy)];
      expect(inland.length + atSea.length).toBeGreaterThan(0);
      for (const [lon, lat] of inland)
        expect(colorAt(lon, lat), `${[lon_0, lat_0, lon, lat]}`).toEqual(WHITE);
      for (const [lon, lat] of atSea) expect(colorAt(lon, lat), `${[lon_0, lat_0, lon, lat]}`).toEqual(BLUE);
    }
  });

  test("the Caspian is a hole, the pole is land, and nothing lies outside the globe", () => {
    const colorAt = colorsOf(mapperOf([], { width: 720, land: "white" }));
    expect([colorAt(51, 39), colorAt(0, -89), colorAt(179.7, 67), colorAt(-179.7, 67)]).toEqual([
      BLACK,
      WHITE,
      WHITE,
      WHITE,
    ]);
    const globe = mapperOf([], { proj: "ortho", lon_0: 20, ocean: "blue", land: "white" }).draw();
    expect(globe.getbbox()).toEqual([101, 11, 259, 169]);
  });

  test("a border along a parallel stays on it", () => {
    const colorAt = colorsOf(mapperOf([], { borders: "white", bounds: [-125, 40.05, -89, 58.05] }));
    for (const lon of [-120, -110, -100])
      expect([colorAt(lon, 49)![0] > 100, colorAt(lon, 49.3)]).toEqual([true, BLACK]);
  });
});

describe("GeoJSON", () => {
  const box = (west, south, east, north) => [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  const polygon = (...coordinates) => ({
    type: "Feature",
    properties: { fill: "#fff", "fill-opacity": 1, stroke: "none" },
    geometry: { type: "Polygon", coordinates },
  });

  test("a polar cap may be closed by one edge along the pole", () => {
    const geojson = polygon([
      [-180, -60],
      [-60, -50],
      [60, -60],
      [180, -60],
      [180, -90],
      [-180, -90],
    ]);
    const colorAt = colorsOf(mapperOf([], { proj: "ortho", lat_0: -90, geojson }));
    expect([colorAt(0, -80), colorAt(170, -70), colorAt(0, -40)]).toEqual([WHITE, WHITE, BLACK]);
  });

  test.each(["eqc", "wintri", "laea"])("fills the same whichever way rings wind, in %s", (proj) => {
    for (const turn of [(ring) => ring, (ring) => ring.toReversed()]) {
      const geojson = polygon(turn(box(-180, -90, 180, 40)), box(0, -20, 40, 20));
      const colorAt = colorsOf(mapperOf([], { proj, lon_0: 100, height: 360, geojson }));
      expect([colorAt(100, 35), colorAt(100, 45), colorAt(20, 0), colorAt(180, 0), colorAt(60, -70)]).toEqual(
        [WHITE, BLACK, BLACK, WHITE, WHITE],
      );
    }
  });

  test("a ring may step over the antimeridian, and a cut along it gets no outline", () => {
    const geojson = polygon([
      [160, 0],
      [179, 0],
      [-179, 0],
      [-160, 0],
      [-160, 20],
      [-179, 20],
      [179, 20],
      [160, 20],
    ]);
    const stepped = colorsOf(mapperOf([], { geojson }));
    expect([stepped(170, 10), stepped(-170, 10), stepped(0, 10)]).toEqual([WHITE, WHITE, BLACK]);
    const halves = [box(160, 0, 180, 20), box(-180, 0, -160, 20)].map((ring) => ({
      type: "Polygon",
      coordinates: [ring],
    }));
    const cut = colorsOf(mapperOf([], { lon_0: 180, geojson: halves }));
    expect(cut(180, 10)).toEqual(cut(170, 10));
  });

  test("the countries of world-atlas, which were made for a sphere, fill no sea", () => {
    const require = createRequire(import.meta.url);
    const atlas = require("world-atlas/countries-110m.json");
    const geojson = require("topojson-client").feature(atlas, atlas.objects.countries);
    const colorAt = colorsOf(mapperOf([], { lon_0: 150, geojson }));
    expect([colorAt(-120, -40), colorAt(80, -17), colorAt(0, 68)]).toEqual([BLACK, BLACK, BLACK]);
    expect([colorAt(90, -88), colorAt(100, 62)]).toEqual([colorAt(134, -24), colorAt(134, -24)]);
    expect(colorAt(134, -24)).not.toEqual(BLACK);
  });

  test("text, a sequence and an object draw alike", () => {
    const features = [polygon(box(0, 0, 9, 9)), { type: "Point", coordinates: [50, 5] }];
    const [object, ...texts] = [
      features,
      `\ufeff${JSON.stringify(features)}`,
      features.map((one) => `\x1e${JSON.stringify(one)}\r\n`).join(""),
    ].map((geojson) => mapperOf([], { geojson }).draw().tobytes());
    for (const text of texts) expect(Buffer.compare(text, object)).toBe(0);
  });

  test.each([
    [
      polygon([
        [0, 0],
        [35, 139],
      ]),
      /geojson.geometry.coordinates\[0\]\[1\] is \[35, 139\].*longitude comes first/,
    ],
    [{ type: "Point", coordinates: [530000, 180000] }, /convert the file to degrees/],
    [{ type: "LineString", coordinates: [[0]] }, /coordinates\[0\] must be \[longitude, latitude\]/],
    [{ type: "Topology" }, /convert TopoJSON/],
    ["states.geojson", /give the contents/],
    ["[".repeat(40) + "]".repeat(40), /nested more than 32 deep/],
  ])("refuses with the place and the cause: %#", (geojson, message) => {
    expect(() => new GCMapper({ geojson })).toThrow(ValueError);
    expect(() => new GCMapper({ geojson })).toThrow(message);
  });
});

describe("places", () => {
  test("a dot's area follows its traffic", () => {
    const im = mapperOf(
      [
        [-90, 0, -90, 0, 4],
        [90, 0, 90, 0, 1],
        [0, 80, 1, 80, 0],
      ],
      { width: 1400, dots: "white" },
    )
      .draw()
      .convert("L");
    const ink = (left: number) =>
      im
        .crop([left, 300, left + 700, 400])
        .tobytes()
        .reduce((sum, value) => sum + value, 0);
    expect(ink(0) / ink(700)).toBeCloseTo(4, 0);
  });

  test("labels go to the busiest, matched by position", () => {
    const mapper = mapperOf(
      [
        [-90, 0, 90, 0, 1],
        [270, 0, 270, 40, 5],
      ],
      { labels: 1, cols: () => "blue" },
    );
    mapper.setPlaces([
      { name: "Quiet", lon: 90, lat: 0 },
      { name: "Busy", lon: -90, lat: 0 },
    ]);
    const [left, , right] = mapper.draw().getchannel("R").getbbox()!;
    expect([left > 50, right < 130]).toEqual([true, true]);
  });

  test("labels overlap neither each other, the title nor the legend, and stay in the image", () => {
    const [random, im] = [new Random(3), Image.new("RGB", [300, 200])];
    const lettering = new Lettering(im, createStyle({}, im, toRgba("black")), ImageFont.load_default(11));
    lettering.title("A title that is far too long for such a small image");
    lettering.legend("Caption");
    lettering.labels(
      Array.from({ length: 80 }, (_, i) => ({
        x: random.float(0, 300),
        y: random.float(0, 200),
        radius: 2,
        name: `Place ${i}`,
      })),
    );
    const boxes = lettering.written;
    expect(boxes.length).toBeGreaterThan(15);
    boxes.forEach((a, i) => {
      expect([a[0] >= 0, a[1] >= 0, a[2] <= 300, a[3] <= 200]).not.toContain(false);
      expect(
        boxes.slice(0, i).filter((b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]),
      ).toEqual([]);
    });
  });
});

describe("fonts", () => {
  const drawn = (options: object) =>
    Buffer.from(
      mapperOf([[0, 0, 40, 40]], { cols: "auto", ...options })
        .draw()
        .tobytes(),
    );

  test("the warning names the letters that no font has", () => {
    withSystemFonts();
    const warned = warnings();
    drawn({ title: "Tōkyō, Łódź" });
    expect(warned()).toBe("");
    drawn({ title: "Tōkyō 東京" });
    expect(warned()).toMatch(/^no installed font has "東", "京";/);
  });

  test("installed fonts give the letters that the font lacks, and a family names one", () => {
    const system = withSystemFonts();
    const warned = warnings();
    copyFileSync(DEJAVU, system("any.ttf"));
    expect(drawn({ title: "שלום" }).equals(drawn({ title: "םולש" }))).toBe(false);
    expect(drawn({ title: "Ab", font: "DejaVu Sans" }).equals(drawn({ title: "Ab", font: DEJAVU }))).toBe(
      true,
    );
    expect(warned()).toBe("");
  });

  test("the legend's own words count among the letters", () => {
    const system = withSystemFonts();
    const warned = warnings();
    const boxes = drawn({ legend: true, font: noto("thai") });
    expect(warned()).toMatch(/^no installed font has "L", "o"/);
    copyFileSync(DEJAVU, system("any.ttf"));
    expect(drawn({ legend: true, font: noto("thai") }).equals(boxes)).toBe(false);
  });

  test("a decomposed accent is drawn as the composed one", () => {
    const [composed, decomposed] = ["NFC", "NFD"].map((form) =>
      drawn({ title: "Zürich".normalize(form), legend: "Tōkyō".normalize(form) }),
    );
    expect(decomposed.equals(composed)).toBe(true);
  });
});

describe("colours", () => {
  const meridian = [0.5, -40, 0.5, 40];

  test("a lone route takes the last colour of a named scale, and auto suits the background", () => {
    const colorOf = (options) => colorsOf(mapperOf([meridian], options))(0.5, 0.5);
    expect(colorOf({ cols: "viridis" })).toEqual([253, 231, 37]);
    expect(colorOf({ cols: "viridis_r" })).toEqual([68, 1, 84]);
    expect([colorOf({ cols: "auto" }), colorOf({ cols: "auto", bgcol: "white" })]).toEqual([
      WHITE,
      [10, 31, 82],
    ]);
    expect(() => new GCMapper({ cols: "jet" as never })).toThrow(/no colour scale "jet"/);
  });

  test("added routes show how many there are, on dark and on light", () => {
    const routes = [1, 10, 100].flatMap((copies, i) =>
      Array.from({ length: copies }, () => [10 * i + 0.5, -40, 10 * i + 0.5, 40]),
    );
    for (const [bgcol, sign] of [
      ["black", 1],
      ["white", -1],
    ] as const) {
      const colorAt = colorsOf(mapperOf(routes, { blend: "add", bgcol, cols: () => [40, 120, 220] }));
      const greens = [5.5, 0.5, 10.5, 20.5].map((lon) => sign * colorAt(lon, 0.5)![1]);
      for (let i = 1; i < 4; i++) expect(greens[i] - greens[i - 1]).toBeGreaterThan(3);
    }
    expect(colorsOf(mapperOf([meridian], { blend: "add", cols: () => [255, 120, 0] }))(0.5, 0.5)).toEqual([
      255, 120, 0,
    ]);
  });

  test("a background with alpha gives RGBA", () => {
    const im = mapperOf([meridian], { bgcol: "#00000000", cols: () => "red" }).draw();
    expect([im.mode, im.getpixel([0, 0]), im.getpixel([180, 90])]).toEqual([
      "RGBA",
      [0, 0, 0, 0],
      [255, 0, 0, 255],
    ]);
    for (const bgcol of ["#000000ff", 255])
      expect(mapperOf([meridian], { bgcol, cols: "auto" }).draw().mode).toBe("RGB");
  });

  test("options override a theme, and true keeps its colour", () => {
    const sahara = (options) => colorsOf(mapperOf([], { theme: "paper", borders: false, ...options }))(5, 22);
    expect([sahara({}), sahara({ land: true }), sahara({ land: "blue" }), sahara({ land: false })]).toEqual([
      [230, 230, 225],
      [230, 230, 225],
      BLUE,
      WHITE,
    ]);
  });

  test("a map on which no route shows warns with the cause", () => {
    const warned = warnings();
    mapperOf([meridian], { cols: "auto" }).draw();
    expect(warned()).toBe("");
    mapperOf([meridian]).draw();
    expect(warned()).toMatch(/colour of the background/);
    mapperOf([meridian], { proj: "ortho", lon_0: 180, outline: true }).draw();
    expect(warned()).toMatch(/out of view/);
  });
});

describe("projections", () => {
  test("project gives the pixel, or null beyond the horizon, and follows fitted data", () => {
    expect(new GCMapper({ width: 360 }).project(-179.5, 89.5)!.map((at) => Math.abs(at) < 1e-6)).toEqual([
      true,
      true,
    ]);
    expect(new GCMapper({ proj: "ortho" }).project(91, 0)).toBeNull();
    const mapper = new GCMapper({ width: 100, bounds: "fit" });
    mapper.project(0, 0);
    mapper.set_data([170], [0], [-170], [0]);
    expect(mapper.project(170, 0)![0]).toBeCloseTo(1.5);
    expect(() => mapper.project(35, 139)).toThrow(ValueError);
  });

  test.each(["aea", "lcc", "eqdc"])("%s takes its parallels from the bounds", (proj) => {
    const at = (definition, bounds) => new GCMapper({ proj: definition, bounds }).project(10, 10);
    expect(at(proj, [0, 30, 40, 60])).toEqual(at(`${proj} lat_1=55 lat_2=35`, [0, 30, 40, 60]));
    expect(at(proj, [0, -30, 40, 30])).not.toBeNull();
  });

  // The published ratios of width to height.
  test.each([
    ["natearth", 1.923],
    ["wintri", 1.637],
    ["eqearth", 2.055],
    ["ESRI:54009", 2],
  ])("%s has its proportions", (proj, ratio) => {
    const mapper = new GCMapper({ proj });
    const [east, north] = [mapper.project(180, 0)!, mapper.project(0, 90)!];
    expect((east[0] - 399.5) / (199.5 - north[1])).toBeCloseTo(ratio, 2);
  });

  const inEurope = (proj) => new GCMapper({ proj, bounds: [5, 45, 20, 60] }).project(8, 50)!;

  test.each([
    ["tmerc lon_0=28 pm=ferro", "tmerc lon_0=10.3333333"],
    ["laea lat_0=52 pm=2d20'E", "laea lat_0=52 lon_0=2.3333333"],
    ["omerc lat_0=50 alpha=30 lonc=8 pm=2", "omerc lat_0=50 alpha=30 lonc=10"],
    ["+no_defs +proj=laea +lat_0=52d30'N +lon_0=0.5r +x_0=1e+6", "laea lat_0=52.5 lon_0=28.6478898"],
    ["utm zone=32 south=True", "utm zone=32 south"],
    ["merc a=6000000", "merc"],
    ["merc ellps=WGS84 R_A", "merc"],
    ["merc a=10 f=0.1", "merc a=10 b=9"],
    ["merc a=10 es=0.19", "merc a=10 rf=10"],
    ["merc datum=NAD27", "merc ellps=clrk66"],
    ["somerc lat_0=47 R=1", "somerc lat_0=47 a=1 rf=1e10"],
    ["aea lat_0=30 lat_1=0 lat_2=60", "aea lat_1=60 lat_2=0.0000001"],
  ])("%s is %s", (proj, same) => {
    expect(inEurope(proj)).toEqual(inEurope(same).map((at) => expect.closeTo(at, 3)));
  });

  test.each([
    "lon0=10",
    "axis=wsu",
    "czech",
    "ellps=wgs48",
    "datum=ed50x",
    "pm=mars",
    "lat_1=north",
    "lat_ts=91",
    "south=false",
    "lon_0=1 lon_0=2",
    "over lon_0=9",
  ])("%s is refused by name", (words) => {
    expect(() => inEurope(`merc ${words}`)).toThrow(`cannot use +${/\w+/.exec(words)}`);
  });

  test("a code stands for its definition", () => {
    const at = (proj) => new GCMapper({ proj, bounds: [5, 45, 20, 60] }).project(8, 50)!;
    expect(at("epsg:32633")[0]).toBeCloseTo(at("+proj=utm +zone=33 +datum=WGS84")[0]);
    expect(at("EPSG:3857")).toEqual(at("merc"));
    expect(() => at("EPSG:1234")).toThrow(/give its PROJ string/);
  });
});

test("draw takes an image to draw on", () => {
  const [mapper, im] = [
    mapperOf([[0.5, -40, 0.5, 40]], { cols: "auto" }),
    Image.new("RGB", [360, 180], "ivory"),
  ];
  expect(mapper.draw(im)).toBe(im);
  expect([im.getpixel([0, 0]), im.getpixel([180, 90])]).toEqual([
    [255, 255, 240],
    [10, 31, 82],
  ]);
  expect(() => mapper.draw({ image: Image.new("RGB", [5, 5]) })).toThrow(/5×5 and the map 360×180/);
});
