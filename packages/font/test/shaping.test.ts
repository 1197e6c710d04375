import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { ImageFont, OSError } from "pillow-ts";
import { expect, test } from "vitest";
import { HarfBuzz } from "../src/shaping/harfbuzz.ts";
import { ascii, box, buildFont, longs, words } from "./build-font.ts";
import { cmap, MORX, morx, ruledFont } from "./build-rules.ts";
import { DEJAVU, noto } from "./helpers.ts";

const digest = (font: ImageFont.FreeTypeFont, text: string): string =>
  createHash("md5").update(font.getmask(text).tobytes()).digest("hex").slice(0, 8);

test("Bengali has Pillow's lengths", () => {
  const font = ImageFont.truetype(noto("bengali"), 24);
  expect(["করে", "বাংলাদেশ", "কর্ণ", "স্বাধীনতা"].map((word) => font.getlength(word))).toEqual([
    42.328125, 93.40625, 34.25, 80.375,
  ]);
});

test("a font without layout tables gets Pillow's marks, joining and kerning", () => {
  const bytes = readFileSync(DEJAVU);
  for (const tag of ["GPOS", "GSUB"]) bytes.write("Gone", bytes.indexOf(tag));
  const font = ImageFont.truetype(bytes, 30);
  const texts = ["x\u0323\u0302", "X\u0301\u0308q\u0327", "AV\u0303A", "o\u0360o", "مرحبا لا", "كِتَابٌ"];
  expect(texts.map((text) => digest(font, text))).toEqual([
    "fa2acc02",
    "e4b6a1d3",
    "7681d0dc",
    "f1ebdf8c",
    "93dd2bb3",
    "6bd921e5",
  ]);
});

test("U+FE0F takes part in a ligature, also in a fallback font", () => {
  const groups = [
    [0x31, 1],
    [0x20e3, 3],
    [0xfe0f, 2],
  ].flatMap(([code, id]) => longs(code, code, id));
  const GSUB = [
    ...words(1, 0, 10, 30, 44),
    ...[...words(1), ...ascii("DFLT"), ...words(8, 4, 0, 0, 0xffff, 1, 0)],
    ...[...words(1), ...ascii("ccmp"), ...words(8, 0, 1, 0)],
    ...words(1, 4, 4, 0, 1, 8, 1, 8, 1, 14, 1, 1, 1, 1, 4, 6, 3, 2, 3),
  ];
  const keycaps = ruledFont({ GSUB, cmap: cmap([3, 10, [...words(12, 0), ...longs(52, 0, 3), ...groups]]) });
  expect(ImageFont.truetype(keycaps, 1024).getlength("1\ufe0f\u20e3")).toBe(64);
  const both = ImageFont.truetype(buildFont([{ contours: [box(0, 0, 9, 9)] }]), 1024, {
    fallback: [keycaps],
  });
  expect(both.getlength("A1\ufe0f\u20e3")).toBe(1024 + 64);
});

test.each([
  ["swap", "BACBA"],
  ["context", "CBCBA"],
  ["ligature", "DCBA"],
  ["plain", "AFCFA"],
  ["insertion", "ABECBA"],
] as const)("Apple's rule of the kind %s turns ABCBA into %s", (kind, result) => {
  const [font, plain] = [ruledFont({ morx: morx(MORX[kind]) }), ruledFont({})].map((file) =>
    ImageFont.truetype(file, 512),
  );
  expect(digest(font, "ABCBA")).toBe(digest(plain, result));
  expect(font.getlength("ABCBA", { features: ["-liga"] })).toBe(plain.getlength("ABCBA"));
});

test("rules that never end are damage, and other fonts still work", () => {
  expect(() => ImageFont.truetype(ruledFont({ morx: morx(MORX.endless) })).getlength("A")).toThrow(OSError);
  expect(ImageFont.truetype(ruledFont({}), 1024).getlength("AB")).toBe(6);
});

test("HarfBuzz's memory stays bounded over many fonts", () => {
  const GSUB = new Array<number>(1 << 18).fill(0);
  const file = Buffer.from(ruledFont({ GSUB }));
  for (let i = 0; i < 160; i++) {
    file[1000] = i;
    expect(ImageFont.truetype(file, 1024).getlength("AB")).toBe(6);
  }
  expect(HarfBuzz.use((hb) => hb.words.byteLength)).toBeLessThan(20 << 20);
});
