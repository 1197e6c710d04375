import { ImageFont, OSError } from "pillow-ts";
import { expect, test } from "vitest";
import { withSetting } from "../../core/test/scratch.ts";
import { host } from "../../platform/src/host/index.ts";
import { guardFont } from "../src/guard.ts";
import { resourceFork, woff, woff2 } from "./build-container.ts";
import { buildFont, words } from "./build-font.ts";
import { cmap, CMAP_FORMATS, ruledFont, SEQUENCES } from "./build-rules.ts";

const font = ruledFont({});
const lengths = (file: Uint8Array, texts: string[], index = 0): number[] =>
  texts.map((text) => ImageFont.truetype(file, 1024, index).getlength(text));

test.each([
  ["WOFF", woff(font), 0],
  ["WOFF with more than it states", woff(font, 4000), 0],
  ["WOFF2", woff2(font), 0],
  ["a WOFF2 collection", woff2(font, { isCollection: true }), 1],
  ["a resource fork", resourceFork(font), 0],
])("a font opens from %s", (_, file, index) => {
  expect(ImageFont.truetype(file, 1024, index).getbbox("AF", { anchor: "ls" })).toEqual([0, -48, 66, 0]);
});

test("WOFF2 is not unpacked past its stated size", () => {
  const open = (): unknown => ImageFont.truetype(woff2(font, { surplus: 1 << 20 }));
  expect(open).toThrow(OSError);
  expect(open).toThrow(/more than the \d+ bytes/);
});

test.each(Object.entries(CMAP_FORMATS))("a character map of format %s is read", (_, subtable) => {
  expect(lengths(ruledFont({ cmap: cmap([3, 1, subtable]) }), ["A", "B", "C", "@"])).toEqual([
    2, 4, 1024, 1024,
  ]);
});

test("a variation selector picks the glyph that the font gives it", () => {
  const file = ruledFont({ cmap: cmap([0, 5, SEQUENCES], [3, 10, CMAP_FORMATS[12]]) });
  expect(lengths(file, ["A\ufe00", "B\ufe00", "B\ufe01"])).toEqual([2, 32, 4]);
});

test("a font with only a Macintosh map is still addressed by Unicode", () => {
  expect(lengths(ruledFont({ cmap: cmap([1, 0, words(6, 12, 0, 0x8e, 1, 3)]) }), ["é", "è"])).toEqual([
    8, 1024,
  ]);
});

test.each([
  new Error("Cannot find module"),
  new TypeError("bidi is not a function"),
  new RangeError("Invalid array length"),
])("%s is not blamed on the font", (fault) => {
  const fail = (): never => {
    throw fault;
  };
  expect(() => guardFont("a.ttf", fail)).toThrow(fault);
});

test("a font without a character map opens, and gives its bytes back", () => {
  const file = buildFont([{}], { cmap: null });
  const font = ImageFont.truetype(file, 8);
  font.font_bytes.fill(0);
  expect([font.getname(), font.getlength("AB"), font.font_bytes]).toEqual([["Test", "Regular"], 16, file]);
});

test.each([
  ["Node's", host.unpackBrotli],
  ["our own", null],
])("WOFF2 unpacks no more than it states, with %s Brotli", (_, decoder) => {
  withSetting(host, "unpackBrotli", decoder);
  // Files are kept by their content, so each decoder gets its own.
  const advance = decoder ? 100 : 200;
  const font = buildFont([{ advance }]);
  expect(ImageFont.truetype(woff2(font), 1024).getlength("A")).toBe(advance);
  expect(() => ImageFont.truetype(woff2(font, { surplus: 9 }))).toThrow(/unpacks to more than/);
});
