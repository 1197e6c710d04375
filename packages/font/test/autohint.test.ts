import { createRequire } from "node:module";
import { type Image, ImageFont } from "pillow-ts";
import { expect, test } from "vitest";
import { bareFont, gsubTable, substitutions } from "./build-bare.ts";
import { box, type Bytes, longs, type TestGlyph, words } from "./build-font.ts";
import { grid } from "./helpers.ts";

const { resolve } = createRequire(import.meta.url);
const poppins = (style: string): string =>
  resolve(`@expo-google-fonts/poppins/${style}/Poppins_${style}.ttf`);
const inter = (subset: string): string => resolve(`@fontsource/inter/files/inter-${subset}-400-normal.woff2`);
const open = (file: string | Uint8Array, size = 16): ImageFont.FreeTypeFont =>
  ImageFont.truetype(file, size, { layout_engine: ImageFont.Layout.BASIC });

/** In whole pixels. */
function inkByRow(mask: Image): number[] {
  const levels = mask.convert("L").tobytes();
  return Array.from({ length: mask.height }, (_, y) =>
    Math.round(levels.subarray(y * mask.width, (y + 1) * mask.width).reduce((a, b) => a + b, 0) / 255),
  );
}

function expectInk(mask: Image, pillows: string): void {
  const [ours, theirs] = [inkByRow(mask), pillows.split(" ").map(Number)];
  expect(ours.map((ink, y) => (Math.abs(ink - theirs[y]) <= 1 ? theirs[y] : ink))).toEqual(theirs);
}

// The box, the length and the ink in each row are from Pillow 12.3 with FreeType 2.14.3.
test.each([
  ["Hamburg", poppins("400Regular"), 12, "L", [0, 4, 59, 16], 59, "3 3 27 23 21 16 16 21 24 1 3 4"],
  ["Quiz 47", poppins("700Bold"), 16, "L", [0, 4, 62, 19], 62, "1 6 18 20 31 29 27 25 27 30 34 32 28 3 3"],
  [
    "Émigré",
    poppins("400Regular_Italic"),
    16,
    "L",
    [0, 1, 55, 21],
    55,
    "0 1 2 2 4 8 3 23 25 17 19 21 15 15 20 22 1 3 5 4",
  ],
  ["Thin", poppins("200ExtraLight"), 16, "L", [-1, 5, 30, 17], 30, "2 6 2 9 7 5 5 5 5 5 5 5"],
  ["mañana", inter("latin"), 13.5, "L", [0, 3, 51, 14], 51, "3 3 0 24 24 14 19 19 16 20 21"],
  ["Bitmap", inter("latin"), 12, "1", [0, 3, 41, 15], 41, "7 3 19 14 13 14 11 13 19 1 1 1"],
  ["Ελλάδα", inter("greek"), 16, "L", [0, 3, 61, 16], 61, "0 17 11 5 16 22 24 18 16 17 18 25 28"],
  ["Привет", inter("cyrillic"), 12, "L", [0, 3, 45, 15], 44, "7 2 21 14 13 19 12 14 17 1 1 1"],
] as const)("%s is fitted to the grid as in Pillow", (text, path, size, mode, bbox, length, ink) => {
  const font = open(path, size);
  expect(font.getbbox(text, mode)).toEqual(bbox);
  expect(font.getlength(text, mode)).toBe(length);
  expectInk(font.getmask(text, mode), ink);
});

test("the built-in font is as dark as Pillow's", () => {
  expectInk(ImageFont.load_default().getmask("The quick brown fox"), "1 9 5 38 30 29 26 30 33 1 1");
});

// At 16 px, a pixel is 64 units. This bar is a little off the grid on three sides.
const BAR = { contours: [box(0, 0, 70, 250)], advance: 128 };
const FITTED = ["#.", "#.", "#.", "#."];
const UNHINTED = ["++", "#+", "#+", "#+"];
const RING = { contours: [box(0, 0, 500, 250), box(64, 64, 436, 186).toReversed()] };

const drawLast = (glyphs: Record<string, TestGlyph>, extra?: Record<string, Bytes>): string[] =>
  grid(open(bareFont({ o: RING, ...glyphs }, extra)).getmask(Object.keys(glyphs).at(-1)!));

test("a bar takes the stem and the height of the font's letters, whichever way its contour runs", () => {
  expect(drawLast({ l: BAR })).toEqual(FITTED);
  expect(drawLast({ l: { ...BAR, contours: [BAR.contours[0].toReversed()] } })).toEqual(FITTED);
});

test("a font with programs of its own is left to them, unless all it does is to turn dropout control on", () => {
  const dropoutControl = [0xb8, 1, 0xff, 0x85, 0xb0, 4, 0x8d];
  expect(drawLast({ l: BAR }, { prep: dropoutControl })).toEqual(FITTED);
  expect(drawLast({ l: BAR }, { prep: [...dropoutControl, 0x7a] })).toEqual(UNHINTED);
  expect(drawLast({ l: BAR }, { fpgm: [0x7a] })).toEqual(UNHINTED);
});

test("other scripts are left alone, and so is an alphabet whose letters the font lacks", () => {
  expect(drawLast({ ו: BAR })).toEqual(UNHINTED);
  expect(drawLast({ ї: BAR })).toEqual(UNHINTED);
});

test.each(Object.entries(substitutions(1, 2)))(
  "a glyph that is made from a letter is hinted: %s",
  (_, lookup) => {
    expect(drawLast({ "\ue000": BAR }, { GSUB: gsubTable(lookup) })).toEqual(FITTED);
  },
);

test("a row stays clear below the dot of an i", () => {
  const dotted = { contours: [...BAR.contours, box(0, 260, 64, 324)], advance: 128 };
  expect(drawLast({ i: dotted }).slice(-5)).toEqual(["..", ...FITTED]);
  expect(drawLast({ l: dotted })).not.toContain("..");
});

test("an ogonek that only touches its letter stays on it", () => {
  const withOgonek = { contours: [...BAR.contours, box(0, -128, 70, 0)], advance: 128 };
  expect(drawLast({ Į: withOgonek })).not.toContain("..");
  expect(inkByRow(ImageFont.load_default(48).getmask("Ę"))).not.toContain(0);
});

test("a tilde beside a horn is not pressed into a macron", () => {
  const xs = [0, 0, 128, 192, 320, 320, 192, 128];
  const tilde = [340, 404, 404, 384, 384, 320, 320, 340].map((y, i) => [xs[i], y] as const);
  const rows = drawLast({ ữ: { contours: [...BAR.contours, tilde, box(384, 200, 448, 330)] } });
  expect(rows.slice(0, 2).map((row) => row.slice(0, 5))).toEqual(["##+++", "+++##"]);
});

test("hinting may widen a letter, but not in a monospaced font, nor a digit among equally wide ones", () => {
  const tight = { contours: [box(10, 0, 118, 250)], advance: 128 };
  const widthOf = (text: string, glyphs: Record<string, TestGlyph>, extra?: Record<string, Bytes>): number =>
    open(bareFont({ ...glyphs, o: RING }, extra)).getlength(text) / text.length;
  expect(widthOf("l", { l: tight })).toBeGreaterThan(2);
  expect(widthOf("l", { l: tight }, { post: longs(0x30000, 0, 0, 1) })).toBe(2);
  expect(widthOf("1", { 1: tight, 2: tight })).toBe(2);
  expect(widthOf("1", { 1: tight, 2: RING })).toBeGreaterThan(2);
});

test("a glyph of more than 2,000 points is drawn unhinted", () => {
  const withPoints = (count: number): TestGlyph => ({
    ...BAR,
    contours: [[...BAR.contours[0], ...Array.from({ length: count - 4 }, () => [0, 0] as const)]],
  });
  expect(drawLast({ l: withPoints(2000) })).toEqual(FITTED);
  expect(drawLast({ l: withPoints(2001) })).toEqual(UNHINTED);
});

test("empty contours count towards the limits", () => {
  const padded = (count: number): TestGlyph => ({
    ...BAR,
    contours: [...BAR.contours, ...Array.from({ length: count }, () => [])],
  });
  expect(drawLast({ l: padded(1999) })).toEqual(FITTED);
  expect(drawLast({ l: padded(2000) })).toEqual(UNHINTED);
  const parts = Array.from({ length: 33 }, () => [2, 0, 0] as const);
  expect(() => drawLast({ l: padded(2000), m: { parts } })).toThrow(/too many contours/);
});

test("damage in what only hinting reads does not stop a text", () => {
  const holdsItself = { parts: [[2, 0, 0]] } as const;
  expect(drawLast({ x: holdsItself, l: BAR })).toEqual(FITTED);
  expect(drawLast({ "\ue000": BAR }, { GSUB: words(1, 0, 9) })).toEqual(UNHINTED);
});

test("substitutions past the first 500,000 are not read", () => {
  const everyGlyph = [1, words(1, 6, 0, 2, 1, 0, 0xffff, 0)] as const;
  const after = (count: number): string[] => {
    const lookups = [...Array.from({ length: count }, () => everyGlyph), substitutions(1, 2).shifted];
    return drawLast({ "\ue000": BAR }, { GSUB: gsubTable(...lookups) });
  };
  expect(after(7)).toEqual(FITTED);
  expect(after(8)).toEqual(UNHINTED);
});
