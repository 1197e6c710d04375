import { createRequire } from "node:module";
import type { ImageFont, Mode } from "pillow-ts";
import type { Random } from "../../src/random.ts";
import type { Suite } from "../../src/record.ts";

// Pixels are compared for fonts with TrueType hinting. FreeType hints the others by its own analysis,
// which we do not have, so for them only lengths are compared.

type Scope = Parameters<Suite>[0];

const { resolve } = createRequire(import.meta.url);
const dejaVu = (style: string): string => resolve(`dejavu-fonts-ttf/ttf/DejaVu${style}.ttf`);
const noto = (script: string): string =>
  resolve(`@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-400-normal.woff2`);

const HINTED = [
  ...["Sans", "Sans-Bold", "SansMono", "Serif", "Serif-BoldItalic", "SansCondensed-Oblique"].map(dejaVu),
  ...["woff", "woff2"].map((type) => resolve(`@fontsource/aileron/files/aileron-latin-400-normal.${type}`)),
];

const words = (text: string): string[] => text.split(" ");
const LATIN = words(
  "Hello waffle office AVATAR To. jiggly Ångström café Zürich (x+y) 0123 Wm@g _ “quoted” 1⁄2 — fi $9.99",
);
const SCRIPTS = {
  arabic: words("مرحبا بكم السلام عليكم لا الله كِتَابٌ مُحَمَّد ١٢٣ فارسی می\u200cخواهم"),
  hebrew: words("שלום עולם בְּרֵאשִׁית שָׁלוֹם ישראל אֱלֹהִים"),
  thai: words("สวัสดี ครับ น้ำ ที่นี่ ผู้ใหญ่ กำลัง ป่า ญี่ปุ่น"),
  devanagari: words("नमस्ते दुनिया हिन्दी क्षत्रिय कर्म श्री द्वार किताब र्कि फ़िल्म राष्ट्र"),
};
const MIXED = [
  ...LATIN,
  ...SCRIPTS.arabic,
  ...SCRIPTS.hebrew,
  ...words(
    "Привет бгдпт Ελλάδα e\u0301a\u0308 x\u0323\u0302 j\u0303 [a] 12,5% a\u00adb x\u2009y 漢 \u{1f600} !?",
  ),
];

const MODES: readonly Mode[] = ["L", "L", "RGB", "RGBA", "1", "P", "LA", "I", "F", "CMYK"];
const ANCHORS = [..."lmr"].flatMap((x) => [..."atmsbd"].map((y) => x + y)) as ImageFont.Anchor[];
const VERTICAL_ANCHORS = [..."lmrs"].flatMap((x) => [..."tmb"].map((y) => x + y)) as ImageFont.Anchor[];
// Not "-mark": Pillow's HarfBuzz then turns pointed Hebrew letters into presentation forms, and ours does not.
const FEATURES = ["-liga", "-kern", "dlig", "salt", "+case", "liga=0", "aalt=2", "-mkmk", "frac"];

function phrase(random: Random, vocabulary = LATIN, most = 3): string {
  return Array.from({ length: random.int(1, most) }, () => random.pick(vocabulary)).join(" ");
}

function size(random: Random): number {
  return random.chance(0.25) ? random.int(80, 400) / 10 : random.int(8, random.chance(0.9) ? 40 : 130);
}

function font({ ImageFont }: Scope, random: Random): ImageFont.FreeTypeFont {
  return ImageFont.truetype(random.pick(HINTED), size(random), { layout_engine: random.pick([0, 1]) });
}

function position(random: Random): [number, number] {
  const coordinate = (most: number): number =>
    random.int(-20, most) + random.pick([0, 0, 0.5, random.float()]);
  return [coordinate(150), coordinate(70)];
}

const strokeWidth = (random: Random): number | undefined =>
  random.maybe(random.pick([1, 2, 3, 0.5, 1.3, 6]), 0.3);

export const textDraw: Suite = (scope, random) => {
  const mode = random.pick(MODES);
  const im = scope.picture(mode, [160, 80]);
  const blends = mode === "RGB" && random.chance(0.3);
  const draw = scope.ImageDraw.Draw(im, blends ? "RGBA" : mode);
  if (random.chance(0.15)) draw.fontmode = random.pick(["1", "L"] as const);
  const lines = random.pick([1, 1, 2, 3]);
  const text = Array.from({ length: lines }, () => (random.chance(0.05) ? "" : phrase(random))).join("\n");
  const xy = position(random);
  const placing = {
    font: font(scope, random),
    anchor: random.maybe(random.pick(ANCHORS), lines > 1 ? 0.3 : 0.7),
    spacing: random.maybe(random.int(-8, 24) / 2),
    align: random.maybe(random.pick(["left", "center", "right", "justify"] as const)),
    stroke_width: strokeWidth(random),
    embedded_color: random.maybe(true, mode.startsWith("RGB") ? 0.2 : 0.01),
  };
  const color = (): number | number[] | undefined => random.maybe(scope.color(blends ? "RGBA" : mode), 0.8);
  draw.text(xy, text, { ...placing, fill: color(), stroke_fill: color() });
  return [im, draw.textbbox(xy, text, placing)];
};

export const textMeasure: Suite = (scope, random) => {
  const face = font(scope, random);
  const text = random.chance(0.05) ? random.pick(["", " "]) : phrase(random);
  const mode = random.pick(["", "L", "1", "RGBA"]);
  const options = { mode, stroke_width: strokeWidth(random), anchor: random.maybe(random.pick(ANCHORS)) };
  const mask = face.getmask2(text, {
    ...options,
    start: random.maybe([random.float(), random.float()] as const),
  });
  return [
    face.getname(),
    face.getmetrics(),
    face.getlength(text, mode),
    face.getbbox(text, options),
    mask[0].size,
    mask[1],
  ];
};

export const textShaping: Suite = ({ Image, ImageDraw, ImageFont }, random) => {
  const im = Image.new("L", [260, 160]);
  const draw = ImageDraw.Draw(im);
  const direction = random.maybe(random.pick(["ltr", "rtl", "rtl", "ttb"] as const));
  const text = phrase(random, direction === "ttb" ? LATIN : MIXED, 5);
  const shaping = {
    font: ImageFont.truetype(dejaVu(random.pick(["Sans", "Sans-Bold"])), size(random)),
    direction,
    features: random.maybe([random.pick(FEATURES), random.pick(FEATURES)], 0.3),
    language: random.maybe(random.pick(["sr", "tr", "en-US", "mk", "ku"]), 0.3),
  };
  const anchor = random.pick(direction === "ttb" ? VERTICAL_ANCHORS : ANCHORS);
  draw.text([130, 80], text, { ...shaping, anchor, fill: 255 });
  return [im, draw.textlength(text, shaping), draw.textbbox([0, 0], text, { ...shaping, anchor })];
};

export const textScriptLengths: Suite = ({ ImageFont }, random) => {
  const [script, vocabulary] = random.pick(Object.entries(SCRIPTS));
  return ImageFont.truetype(noto(script), size(random)).getlength(phrase(random, vocabulary, 4));
};

export const textTransposed: Suite = (scope, random) => {
  const turned = new scope.ImageFont.TransposedFont(
    font(scope, random),
    random.pick([null, 0, 1, 2, 3, 4, 5, 6]),
  );
  const im = scope.picture(random.pick(["L", "RGB", "1"]), [120, 120]);
  const draw = scope.ImageDraw.Draw(im);
  const text = phrase(random);
  const options = { font: turned, stroke_width: strokeWidth(random) };
  draw.text(position(random), text, { ...options, fill: "white" });
  return [im, draw.textbbox([3, 4], text, options), random.chance(0.2) ? turned.getlength(text) : null];
};

// Pillow draws a Text without its direction, features, language and embedded colour; we use them.
export const textWrap: Suite = (scope, random) => {
  const gap = (): string => random.pick([" ", " ", " ", " ", "  ", "\n", " \n ", "\n\n"]);
  const source = Array.from({ length: random.int(1, 9) }, () => random.pick(LATIN) + gap()).join("");
  const text = new scope.ImageText.Text(random.chance(0.9) ? source.trimEnd() : source, font(scope, random), {
    mode: random.pick(["L", "1"]),
    spacing: random.maybe(random.int(0, 9)),
  });
  if (random.chance(0.3)) text.stroke(random.int(1, 3), 90);
  const scaling = random.maybe(random.pick(["shrink", "grow", ["shrink", 9], ["grow", 30]] as const), 0.3);
  text.wrap(random.int(90, 400), random.maybe(random.int(10, 200), scaling ? 0.95 : 0.5), scaling);
  const im = scope.Image.new("L", [200, 100]);
  scope.ImageDraw.Draw(im).text([2, 2], text, 255);
  return [text.text, (text.font as ImageFont.FreeTypeFont).size, text.get_bbox([1, 2], "ma", "center"), im];
};
