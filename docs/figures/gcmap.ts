// Draws the pictures of gcmap.md. Run it from the root: `npx tsx docs/figures/gcmap.ts`.
import { Image, ImageDraw } from "pillow-ts";
import { GCMapper, type GCMapperOptions, Gradient } from "pillow-ts/gcmap";
import { flightMap } from "../../packages/gcmap/demo/flight-map.ts";

flightMap(900).draw().quantize(64).save("docs/images/flights.png", { optimize: true });

/** Longitude and latitude of some large cities. */
const CITIES = [
  [0, 51],
  [-74, 41],
  [-118, 34],
  [-99, 19],
  [-47, -24],
  [-71, -33],
  [3, 6],
  [18, -34],
  [37, -1],
  [38, 56],
  [55, 25],
  [77, 29],
  [104, 1],
  [116, 40],
  [140, 36],
  [151, -34],
  [175, -37],
  [-158, 21],
];
const routes = CITIES.flatMap((from, i) => CITIES.slice(0, i).map((to) => [...from, ...to]));
const column = (i: number): number[] => routes.map((route) => route[i]);

const VIEWS: GCMapperOptions[] = [
  { proj: "eqc" },
  { proj: "merc" },
  { proj: "mill" },
  { proj: "robin", lon_0: 150 },
  { proj: "moll" },
  { proj: "sinu" },
  { proj: "laea", lat_0: 50 },
  { proj: "ortho", lon_0: 60, lat_0: 30 },
];
const [width, height, gap] = [280, 150, 4];
const sheet = Image.new("RGB", [4 * (width + gap) - gap, 2 * (height + gap) - gap], "white");
VIEWS.forEach((view, i) => {
  const cols = Gradient([
    [0, 20, 50, 130],
    [1, 170, 220, 255],
  ]);
  const mapper = new GCMapper({ width, height, bgcol: "#05070f", cols, line_width: 0.7, ...view });
  mapper.set_data(column(0), column(1), column(2), column(3));
  const map = mapper.draw();
  const label = Object.entries(view).map(([name, value]) =>
    name === "proj" ? String(value) : `${name}=${String(value)}`,
  );
  ImageDraw.Draw(map).text([5, height - 5], label.join(" "), { fill: "white", font_size: 12, anchor: "ls" });
  sheet.paste(map, [(i % 4) * (width + gap), Math.floor(i / 4) * (height + gap)]);
});
sheet.quantize(48).save("docs/images/projections.png", { optimize: true });
