// Draws the pictures of gcmap.md, each by the command that the page prints for it. Build, and run it from the root:
// `npx tsx docs/figures/gcmap.ts [routes.csv]`. The map of the world needs that file, which is not in the repository.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { Image } from "pillow-ts";
import { GCMapper, type GCMapperOptions } from "pillow-ts/gcmap";

const FILES: Record<string, string | undefined> = {
  "two-routes.csv": "docs/figures/two-routes.csv",
  "flights-airport.csv": "node_modules/vega-datasets/data/flights-airport.csv",
  "airports.csv": "node_modules/vega-datasets/data/airports.csv",
  "routes.csv": process.argv[2],
};

/** The pictures ship in the package, and thousands of fine lines take 2 MB as a PNG. */
function saveSmall(picture: Image, name: string): void {
  picture.thumbnail([1280, 1280], Image.Resampling.LANCZOS);
  picture.save(`docs/images/${name}.webp`, { quality: 82, method: 6 });
}

mkdirSync("output", { recursive: true });
const gallery = /## Gallery(.*?)\n## /s.exec(readFileSync("docs/gcmap.md", "utf8"))?.[1] ?? "";
for (const [, line] of gallery.matchAll(/```sh\nnpx gcmap (.*?)```/gs)) {
  const words = Array.from(line.matchAll(/"([^"]*)"|[^\s\\]+/g), ([word, quoted]) => quoted ?? word);
  if (words.includes("routes.csv") && !FILES["routes.csv"]) continue;
  const args = words.map((word) => (word.endsWith(".png") ? `output/${word}` : (FILES[word] ?? word)));
  execFileSync(process.execPath, ["dist/gcmap-command.js", ...args], {
    stdio: "inherit",
  });
  const name = words[words.indexOf("-o") + 1];
  saveSmall(Image.open(`output/${name}`), name.replace(/\.png$/, ""));
}

const VIEWS: GCMapperOptions[] = [
  { proj: "eqc" },
  { proj: "merc" },
  { proj: "robin", lon_0: 150 },
  { proj: "natearth" },
  { proj: "wintri" },
  { proj: "eqearth", lon_0: -90 },
  { proj: "moll" },
  { proj: "sinu" },
  { proj: "aea" },
  { proj: "laea", lat_0: 50 },
  { proj: "aeqd", lat_0: 90 },
  { proj: "ortho", lon_0: -60, lat_0: 30 },
];
const [columns, width, height] = [4, 320, 220];
const sheet = Image.new("RGB", [columns * width, (VIEWS.length / columns) * height]);
VIEWS.forEach((view, i) => {
  const title = Object.entries(view).map(([name, value]) =>
    name === "proj" ? String(value) : `${name} ${String(value)}`,
  );
  const mapper = new GCMapper({
    width,
    height,
    theme: "atlas",
    borders: false,
    dots: false,
    title: title.join(", "),
    ...view,
  });
  // London to New York, Tokyo to San Francisco, and Sydney to Santiago.
  mapper.set_data([-0.5, 139.8, 151.2], [51.5, 35.5, -33.9], [-73.8, -122.4, -70.8], [40.6, 37.6, -33.4]);
  sheet.paste(mapper.draw(), [(i % columns) * width, Math.floor(i / columns) * height]);
});
saveSmall(sheet, "projections");
