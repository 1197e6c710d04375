import { ImageChops, ImageFont, KeyError, ValueError } from "pillow-ts";
import { expect, test } from "vitest";
import { DEJAVU, drawn, noto } from "./helpers.ts";
import { kernedFont, pictureFont } from "./special-fonts.ts";

const font = ImageFont.truetype(DEJAVU, 24);
const basic = font.font_variant({ layout_engine: ImageFont.Layout.BASIC });
const pixels = (...args: Parameters<typeof drawn>): Buffer => Buffer.from(drawn(...args).tobytes());

test("right-to-left text is reordered and its brackets are mirrored", () => {
  // U+202D forces the order in which the characters are written.
  expect(pixels("ab (אבג) 12", font, { direction: "rtl" }).equals(pixels("\u202d12 (גבא) ab", font))).toBe(
    true,
  );
  expect(pixels("אבג", font).equals(pixels("\u202dאבג", font))).toBe(false);
});

test("Arabic letters join", () => {
  expect(pixels("بعد", font).equals(pixels("\ufe91\ufecc\ufeaa", font))).toBe(true);
});

test("decomposed accents look like composed ones", () => {
  expect(pixels("e\u0301a\u0308", font).equals(pixels("éä", font))).toBe(true);
});

test.each([
  ["arabic", "مُحَمَّد"],
  ["hebrew", "שָׁלוֹם"],
  ["thai", "น้ำที่นี่"],
  ["devanagari", "क्षत्रिय"],
])("Latin falls back to a font for %s, which is shaped as if alone", (script, word) => {
  const latin = ImageFont.load_default(24).font_variant({ layout_engine: ImageFont.Layout.RAQM });
  const other = ImageFont.truetype(noto(script), 24);
  const both = latin.font_variant({ fallback: [noto(script)] });
  expect(both.getlength(`To ${word}`)).toBe(latin.getlength("To ") + other.getlength(word));
  expect(pixels(word, both).equals(pixels(word, other))).toBe(true);
  expect(both.font_variant({ size: 48 }).getlength(word)).toBe(
    other.font_variant({ size: 48 }).getlength(word),
  );
});

test("a cluster is taken whole from the font that has all of it", () => {
  const both = ImageFont.load_default(24).font_variant({
    layout_engine: ImageFont.Layout.RAQM,
    fallback: [font],
  });
  expect(pixels("x\u0346", both).equals(pixels("x\u0346", font))).toBe(true);
  expect(pixels("x", both).equals(pixels("x", font))).toBe(false);
});

test("basic layout falls back too, and U+FE0F asks for the colour font", () => {
  const both = ImageFont.load_default(24).font_variant({ fallback: [DEJAVU] });
  expect(pixels("Ж", both).equals(pixels("Ж", basic))).toBe(true);
  const emoji = font.font_variant({ fallback: [pictureFont("CBDT")] });
  expect(drawn("A\ufe0f", emoji, { embedded_color: true }).getpixel([10, 30])).toEqual([0, 128, 0]);
  expect(
    ImageChops.difference(drawn("A", emoji, { embedded_color: true }), drawn("A", font)).getbbox(),
  ).toBeNull();
});

test("features and language choose glyphs", () => {
  expect(font.getlength("AV", { features: ["-kern"] })).toBe(font.getlength("A") + font.getlength("V"));
  expect(font.getlength("AV")).toBeLessThan(font.getlength("A") + font.getlength("V"));
  expect(pixels("б", font, { language: "sr" }).equals(pixels("б", font))).toBe(false);
  expect(() => font.getlength("a", { features: ["kerning"] })).toThrow(ValueError);
  expect(() => font.getlength("a", { direction: "up" as "ltr" })).toThrow(ValueError);
  expect(() => basic.getlength("a", { direction: "rtl" })).toThrow(KeyError);
});

test("a feature can be given to some characters only", () => {
  const [kerned, plain] = [font.getlength("AV "), font.getlength("AV", { features: ["-kern"] })];
  expect(font.getlength("AV AV", { features: ["-kern[3:5]"] })).toBe(kerned + plain);
});

test("the old kern table applies when there is no GPOS", () => {
  const kerned = ImageFont.truetype(kernedFont(), 16);
  expect(kerned.getlength("AB")).toBe(28);
  expect(kerned.getlength("A\u200dB")).toBe(28);
  expect(kerned.getlength("AB", { features: ["-kern"] })).toBe(32);
  expect(kerned.getlength("ABAB", { features: ["-kern[2:]"] })).toBe(60);
});

test("bytes are UTF-8 for shaped text and Latin-1 for basic layout", () => {
  expect(font.getlength(Buffer.from("é"))).toBe(font.getlength("é"));
  expect(basic.getlength(Uint8Array.of(0xe9))).toBe(basic.getlength("é"));
});

test("a very long line keeps its length and its order", () => {
  expect(font.getlength("fi ".repeat(3000))).toBe(3000 * font.getlength("fi "));
  // Lamed alone reaches the top row, and comes first, so it is at the right.
  const mask = font.getmask(`ל${" ג".repeat(1500)}`);
  expect(mask.crop([0, 0, mask.width, 1]).getbbox()?.[0]).toBeGreaterThan(mask.width - 24);
});

test("MAX_STRING_LENGTH counts characters, and null lifts it", () => {
  expect(() => font.getlength("a".repeat(1_000_001))).toThrow(ValueError);
  try {
    ImageFont.MAX_STRING_LENGTH = 2;
    expect(font.getlength("😀😀")).toBeGreaterThan(0);
    expect(() => font.getmask("abc")).toThrow(/MAX_STRING_LENGTH/);
    ImageFont.MAX_STRING_LENGTH = null;
    expect(font.getlength("abc")).toBeGreaterThan(0);
  } finally {
    ImageFont.MAX_STRING_LENGTH = 1_000_000;
  }
});
