import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BytesIO, ImageFont, OSError, ValueError } from "pillow-ts";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { box, buildFont, words } from "./build-font.ts";
import { aileron, DEJAVU, drawn, grid } from "./helpers.ts";
import { cffFont, collection, variableFont } from "./special-fonts.ts";

const folder = mkdtempSync(join(tmpdir(), "fonts-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

test("a font opens from a path, a URL, bytes or a file object", () => {
  const bytes = readFileSync(DEJAVU);
  for (const source of [DEJAVU, pathToFileURL(DEJAVU), bytes, new BytesIO(bytes)]) {
    const font = ImageFont.truetype(source, 20);
    expect([font.getname(), font.getmetrics()]).toEqual([
      ["DejaVu Sans", "Book"],
      [19, 5],
    ]);
    expect(font.font_variant({ size: 40 }).getmetrics()).toEqual([38, 10]);
  }
});

test("changing the bytes afterwards does not change the font", () => {
  const bytes = Buffer.from(buildFont([{ contours: [box(0, 0, 768, 512)] }]));
  const font = ImageFont.truetype(bytes, 4);
  bytes.fill(0);
  expect(grid(font.getmask("A"))).toEqual(["###.", "###."]);
});

test.runIf(process.platform === "linux")("a bare name is found in the system's folders", () => {
  mkdirSync(join(folder, "fonts/deep"), { recursive: true });
  copyFileSync(aileron("woff"), join(folder, "fonts/deep/Installed.woff"));
  copyFileSync(DEJAVU, join(folder, "fonts/deep/Installed.ttf"));
  vi.stubEnv("XDG_DATA_HOME", folder);
  expect(ImageFont.truetype("Installed.woff").getname()[0]).toBe("Aileron");
  expect(ImageFont.truetype("Installed").path).toBe(join(folder, "fonts/deep/Installed.ttf"));
});

test("a missing or broken file is an OSError that names it", () => {
  const broken = join(folder, "broken.ttf");
  writeFileSync(broken, readFileSync(DEJAVU).subarray(0, 200));
  for (const path of [broken, join(folder, "absent.ttf")]) {
    expect(() => ImageFont.truetype(path)).toThrow(OSError);
    expect(() => ImageFont.truetype(path)).toThrow(path);
  }
});

test("WOFF and WOFF2 keep their hinting", () => {
  const [woff, woff2] = ["woff", "woff2"].map((type) => ImageFont.truetype(aileron(type), 22));
  expect(drawn("Hámburg", woff2).tobytes()).toEqual(drawn("Hámburg", woff).tobytes());
  // Unhinted, the top of the bar would cut through a row.
  expect(grid(woff2.getmask("T"))[0]).toContain("#####");
});

test("index picks a font of a collection", () => {
  expect(ImageFont.truetype(collection(), 10, 1).getname()).toEqual(["Second", "Bold"]);
  expect(() => ImageFont.truetype(collection(), 10, 2)).toThrow(/the file has 2/);
});

test("PostScript outlines are drawn", () => {
  expect(grid(ImageFont.truetype(cffFont(), 5).getmask("A"))).toEqual(["+++..", "##+..", "##+.."]);
});

test("a font whose last glyph is empty works", () => {
  const font = ImageFont.truetype(buildFont([{ contours: [box(0, 0, 512, 512)] }, {}]), 2);
  expect(grid(font.getmask("BAB"))).toEqual(["..#..."]);
});

test("encoding selects a character map", () => {
  const cmap = [...words(0, 1, 3, 0, 0, 12), ...words(6, 12, 0, 0xf041, 1, 1)];
  const bytes = buildFont([{ contours: [box(0, 0, 1024, 1024)] }], { cmap });
  expect(grid(ImageFont.truetype(bytes, 1, { encoding: "symb" }).getmask("A\uf041"))).toEqual(["##"]);
  expect(() => ImageFont.truetype(bytes, 1, { encoding: "unic" })).toThrow(OSError);
});

test("a variable font lists and takes names and axes", () => {
  const font = ImageFont.truetype(variableFont(), 4);
  const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString();
  expect(font.get_variation_names().map(text)).toEqual(["Black", "Regular"]);
  expect(font.get_variation_axes().map((axis) => ({ ...axis, name: text(axis.name) }))).toEqual([
    { minimum: 100, default: 400, maximum: 900, name: "Weight" },
  ]);
  font.set_variation_by_name("Black");
  expect(grid(font.getmask("A"))).toEqual(["##.", "##.", "##."]);
  expect(grid(font.font_variant().getmask("A"))).toEqual(["#.", "#."]);
  font.set_variation_by_axes([650]);
  expect(font.getlength("A")).toBe(2.5);
  expect(() => font.set_variation_by_name("Thin")).toThrow(ValueError);
  expect(() => ImageFont.truetype(DEJAVU).get_variation_axes()).toThrow(OSError);
});

test("the default font is built in", () => {
  const font = ImageFont.load_default(20);
  expect([font.getname(), font.size, ImageFont.load_default().size]).toEqual([
    ["Aileron", "Regular"],
    20,
    10,
  ]);
  // As in Pillow.
  expect([10, 20, 50].map((size) => font.font_variant({ size }).getmetrics())).toEqual([
    [10, 3],
    [20, 5],
    [49, 12],
  ]);
});

test("the bitmap default font has Pillow's cell, and a glyph of its own for each character of Latin-1", () => {
  const font = ImageFont.load_default_imagefont();
  const printable = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code)).filter((character) =>
    /[^\p{C}\p{Z}]/u.test(character),
  );
  for (const character of [" ", ...printable]) expect(font.getbbox(character)).toEqual([0, 0, 6, 11]);
  const shapes = [" ", ...printable].map((character) => font.getmask(character).tobytes().join());
  expect(new Set(shapes).size).toBe(printable.length + 1);
  // As in Pillow, the baseline is under row 9.
  expect(font.getmask("H").getbbox()).toEqual([0, 2, 5, 9]);
  expect(font.getmask("Éç").getbbox()).toEqual([0, 0, 11, 11]);
});

test("sizes must be positive and usable", () => {
  for (const size of [0, -1, NaN]) expect(() => ImageFont.truetype(DEJAVU, size)).toThrow(ValueError);
  for (const size of [0.2, 1e6, Infinity]) expect(() => ImageFont.truetype(DEJAVU, size)).toThrow(OSError);
});
