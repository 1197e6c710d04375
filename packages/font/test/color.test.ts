import { createRequire } from "node:module";
import { type Image, ImageFont } from "pillow-ts";
import { afterEach, expect, test, vi } from "vitest";
import {
  BLUE,
  colorFont,
  colrTable,
  composite,
  GREY,
  layers,
  LEFT,
  LOWER,
  ONE,
  RED,
  redToBlue,
  shape,
  solid,
  SQUARE,
  TEXT,
  wrap,
} from "./build-colr.ts";
import { ascii, type Bytes, longs, nameTable, words } from "./build-font.ts";
import { DEJAVU, drawn } from "./helpers.ts";

const open = (...table: Parameters<typeof colrTable>): ImageFont.FreeTypeFont =>
  ImageFont.truetype(colorFont({ COLR: colrTable(...table) }), 16);
const colored = (font: ImageFont.FreeTypeFont, fill = "lime"): Image =>
  drawn("A", font, { embedded_color: true, fill });
/** The colour of a pixel of "A", counted rightwards and upwards from its origin. */
const at = (im: Image, x: number, y: number): unknown => im.getpixel([4 + x, 39 - y]);
const boxOf = (font: ImageFont.FreeTypeFont): number[] => font.getbbox("A", { mode: "RGBA", anchor: "ls" });
const [red, blue, black] = [
  [255, 0, 0],
  [0, 0, 255],
  [0, 0, 0],
];

afterEach(() => void vi.restoreAllMocks());

test("layers stack, with their alpha and the colour of the text", () => {
  const font = open([layers(0, 2)], {
    layers: [shape(LEFT, solid(RED)), shape(LOWER, solid(TEXT, ONE / 2))],
  });
  const im = colored(font);
  expect([at(im, 2, 12), at(im, 2, 2), at(im, 12, 2), at(im, 12, 12)]).toEqual([
    red,
    [128, 128, 0],
    [0, 128, 0],
    black,
  ]);
  expect(at(colored(font, "blue"), 12, 2)).toEqual([0, 0, 128]);
});

// Each gradient starts at the middle of the first pixel, and the pixels tried are a quarter and 1¼ of the way along.
test.each([
  ["linear", 4, [32, 32, 544, 32, 32, 999], 0, [2, 9], [10, 9], blue],
  ["repeating", 4, [32, 32, 544, 32, 32, 999], 1, [2, 9], [10, 9], [191, 0, 64]],
  ["reflecting", 4, [32, 32, 544, 32, 32, 999], 2, [2, 9], [10, 9], [64, 0, 191]],
  ["slanted", 4, [32, 32, 544, 32, 132, 132], 0, [5, 3], [13, 3], blue],
  ["radial", 6, [32, 32, 0, 32, 32, 512], 0, [0, 2], [6, 8], blue],
  ["sweep", 8, [544, 544, -ONE, 0], 0, [11, 11], [5, 5], blue],
])("a %s gradient", (_, format, fields, extend, [x0, y0], [x1, y1], beyond) => {
  const im = colored(open([shape(SQUARE, wrap(format, fields, redToBlue(extend)))]));
  expect([at(im, x0, y0), at(im, x1, y1)]).toEqual([[191, 0, 64], beyond]);
});

test.each([
  ["an affine map", [12, 0, 0, 31, 0, 0, 7, ...longs(1 << 17, 0, 0, 1 << 15, 0, 128 << 16)], [0, 2, 16, 10]],
  ["a translation", wrap(14, [128, -64], []), [2, -1, 10, 15]],
  ["a scale", wrap(16, [ONE / 2, ONE / 4], []), [0, 0, 4, 4]],
  ["a scale around a centre", wrap(22, [ONE / 2, 512, 512], []), [4, 4, 8, 12]],
  ["a rotation around a centre", wrap(26, [ONE / 2, 512, 512], []), [0, 0, 16, 8]],
  ["a skew", wrap(28, [-ONE / 4, 0], []), [0, 0, 24, 16]],
])("%s moves a shape", (_, transform, [left, bottom, right, top]) => {
  const im = colored(open([[...transform, ...shape(LEFT, solid(RED))]]));
  expect(im.getbbox()).toEqual([4 + left, 40 - top, 4 + right, 40 - bottom]);
});

test.each([
  ["source in", 5, [black, black, red]],
  ["destination over", 4, [red, [102, 102, 102], [102, 102, 102]]],
  ["xor", 11, [red, [102, 102, 102], black]],
  ["multiply", 23, [red, [102, 102, 102], [102, 0, 0]]],
  ["colour", 26, [red, [102, 102, 102], [255, 36, 36]]],
])("compositing by %s", (_, mode, expected) => {
  const im = colored(open([composite(mode, shape(LEFT, solid(RED)), shape(LOWER, solid(GREY)))]));
  expect([at(im, 2, 12), at(im, 12, 2), at(im, 2, 2)]).toEqual(expected);
});

test("a clip box bounds a fill, and another glyph's paint can be used", () => {
  const font = open([[11, ...words(2)], solid(BLUE)], { clip: [128, -128, 512, 256] });
  expect([colored(font).getbbox(), boxOf(font)]).toEqual([
    [6, 36, 12, 42],
    [0, -4, 16, 2],
  ]);
});

test("paints vary with the font", () => {
  const font = open([wrap(15, [0, 0, 0, 0], shape(LEFT, solid(RED)))], { deltas: [256, 512] });
  font.set_variation_by_axes([650]);
  expect(colored(font).getbbox()).toEqual([6, 20, 14, 36]);
});

test("version 0 is measured by its layers, and as a fallback leaves the line where it was", () => {
  const file = colorFont({ COLR: [...words(0, 1), ...longs(14, 20), ...words(1, 1, 0, 1, SQUARE, RED)] });
  for (const size of [7, 33]) expect(boxOf(ImageFont.truetype(file, size))).toEqual([0, -size, size, 0]);
  const font = ImageFont.truetype(file, 16, { fallback: [DEJAVU] });
  const start = (text: string): Uint8Array =>
    drawn(text, font, { embedded_color: true }).crop([0, 0, 12, 60]).tobytes();
  expect(start("x A")).toEqual(start("x"));
});

test("without embedded_color, a blank glyph shows the darkness of its colours", () => {
  const font = open([shape(SQUARE, solid(GREY))]);
  expect([font.getmask("A").getextrema(), font.getmask("A", "1").getextrema()]).toEqual([
    [215, 215],
    [255, 255],
  ]);
});

test("a face of Noto Color Emoji is yellow", () => {
  const file = "@fontsource/noto-color-emoji/files/noto-color-emoji-9-400-normal.woff";
  const font = ImageFont.truetype(createRequire(import.meta.url).resolve(file), 32);
  const [mask] = font.getmask2("😀", { mode: "RGBA" });
  const [r, g, b, alpha] = mask.getpixel([mask.width >> 1, 6]) as number[];
  expect([r > 245, g > 210 && g < 230, b < 60, alpha]).toEqual([true, true, true, 255]);
});

const colr = (...table: Parameters<typeof colrTable>): Record<string, Bytes> => ({
  COLR: colrTable(...table),
});
const doubling = Array.from({ length: 60 }, (_, i) => (i < 58 ? layers((i & ~1) + 2, 2) : layers(0, 0)));

test.each([
  ["an unknown paint", colr([[99]]), /"COLR".*unknown format 99/],
  ["a paint that holds itself", colr([[11, ...words(1)]]), /"COLR".*more than 64 deep/],
  ["2³⁰ paints", colr([layers(0, 2)], { layers: doubling }), /"COLR".*too many paints/],
  ["a fill without bounds", colr([solid(RED)]), /"COLR".*no bounds/],
  ["a link that leads nowhere", colr([[10, 9, 9, 9, 0, 3]]), /"COLR".*damaged/],
  [
    "SVG alone",
    { "SVG ": [...words(0), ...longs(10, 0), ...words(1, 1, 1), ...longs(0, 0)] },
    /"SVG ".*use a build/,
  ],
  [
    "a PDF picture",
    {
      sbix: [...words(1, 1), ...longs(1, 12), ...words(16, 72), ...longs(16, 16, 25, 0), ...ascii("pdf "), 0],
    },
    /"sbix".*"pdf "/,
  ],
])("%s is a warning that names the table", (name, tables, message) => {
  const warnings = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const font = ImageFont.truetype(colorFont({ ...tables, name: nameTable({ 1: name }) }), 16);
  expect(colored(font).getbbox()).toBeNull();
  expect(warnings.mock.calls).toEqual([[expect.stringMatching(message), "UserWarning"]]);
});
