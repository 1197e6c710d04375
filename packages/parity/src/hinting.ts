// How close text in some fonts is to Pillow's. See "Automatic hinting" in this package's README.
import { execFileSync } from "node:child_process";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { Image, ImageDraw, ImageFont } from "pillow-ts";

const LINES = [
  "The quick brown fox jumps over the lazy dog",
  "Sphinx of black quartz, judge my vow!",
  "PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS",
  "Invoice #20481: $1,375.69 (due 12/03)",
  "Efficient offices find fluffy waffles",
  "Crème brûlée à São Paulo, Zürich & Málaga",
  "minimum illumination",
  "hello@example.com — “Why not?”",
  "Revenue grew 47% in Q3",
  "Jackdaws love my big sphinx",
];

const PILLOW = `
import base64, json, sys
from PIL import Image, ImageDraw, ImageFont
for job in json.load(sys.stdin):
    size = job["size"]
    font = ImageFont.truetype(job["path"], size, layout_engine=job["layout"]) if job["path"] else ImageFont.load_default(size)
    im = Image.new("L", job["canvas"])
    draw = ImageDraw.Draw(im)
    draw.fontmode = job["mode"]
    draw.text(job["xy"], job["text"], 255, font)
    print(json.dumps([draw.textbbox((0, 0), job["text"], font), base64.b64encode(im.tobytes()).decode()]))
`;

const { values: options, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: "string", multiple: true, default: ["12", "16", "24"] },
    text: { type: "string", multiple: true, default: LINES },
    basic: { type: "boolean", default: false },
    monochrome: { type: "boolean", default: false },
  },
});
const layout = options.basic ? ImageFont.Layout.BASIC : ImageFont.Layout.RAQM;
const mode = options.monochrome ? "1" : "L";

interface Score {
  /** The sum of the differences over the sum of Pillow's ink. */
  readonly off: number;
  /** The share of lines that have Pillow's box. */
  readonly boxes: number;
}

/** An empty path stands for the built-in font. */
function compare(path: string, size: number): Score {
  const font = path
    ? ImageFont.truetype(path, size, { layout_engine: layout })
    : ImageFont.load_default(size);
  const canvas = [Math.ceil(40 * size), Math.ceil(3 * size)] as const;
  const xy = [Math.ceil(size), Math.ceil(size / 2)] as const;
  const input = JSON.stringify(options.text.map((text) => ({ path, size, layout, mode, canvas, xy, text })));
  const python = process.env.PILLOW_PYTHON ?? "python3";
  const answers = execFileSync(python, ["-c", PILLOW], { input, encoding: "utf8", maxBuffer: 2 ** 30 }).split(
    "\n",
  );
  let [difference, ink, boxes] = [0, 0, 0];
  options.text.forEach((text, i) => {
    const [box, pixels] = JSON.parse(answers[i]) as [number[], string];
    const im = Image.new("L", canvas);
    const draw = ImageDraw.Draw(im);
    draw.fontmode = mode;
    draw.text(xy, text, 255, font);
    const ours = im.tobytes();
    Buffer.from(pixels, "base64").forEach((level, at) => {
      difference += Math.abs(level - ours[at]);
      ink += level;
    });
    if (draw.textbbox([0, 0], text, font).every((edge, side) => edge === box[side])) boxes++;
  });
  return { off: difference / ink, boxes: boxes / options.text.length };
}

function print(name: string, scores: readonly Score[]): void {
  const percent = (share: number, digits: number): string => `${(100 * share).toFixed(digits)}%`.padStart(6);
  console.log(
    name.padEnd(44),
    ...scores.map(({ off, boxes }) => `  ${percent(off, 1)} ${percent(boxes, 0)}`),
  );
}

console.log("".padEnd(44), ...options.size.map((size) => `${size} px  boxes`.padStart(15)));
const rows = (paths.length > 0 ? paths : [""]).map((path) => {
  const scores = options.size.map((size) => compare(path, Number(size)));
  print(basename(path) || "The built-in font", scores);
  return scores;
});
const mean = (column: number, key: keyof Score): number =>
  rows.reduce((sum, row) => sum + row[column][key], 0) / rows.length;
print(
  "Mean",
  options.size.map((_, column) => ({ off: mean(column, "off"), boxes: mean(column, "boxes") })),
);
