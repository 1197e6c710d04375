import { ImageFont } from "pillow-ts";
import { expect, test } from "vitest";
import { noto } from "./helpers.ts";

test("the built-in font has Pillow's lengths", () => {
  const text = "The quick brown fox jumps over the lazy dog";
  expect([10, 12, 16, 24, 48].map((size) => ImageFont.load_default(size).getlength(text))).toEqual([
    206, 249, 323, 492, 955,
  ]);
  expect(ImageFont.load_default().getlength("né")).toBe(ImageFont.load_default().getlength("ne"));
});

test("it covers the Latin alphabets of Europe, whatever fallback it is given", () => {
  const letters = "ąćęłńóśźżčďěňřšťůžľĺŕőűășțğışāēģīķļņūėįųđċġħŵŷẁŋŧǥǩʒəĉĝŭðþæøœ";
  const font = ImageFont.load_default(20);
  for (const each of [
    font,
    font.font_variant({ fallback: [noto("thai")], layout_engine: ImageFont.Layout.RAQM }),
  ]) {
    const missing = Buffer.from(each.getmask("\u4e00").tobytes());
    const boxes = [...`${letters}${letters.toUpperCase()}İẞ`].filter((c) =>
      missing.equals(each.getmask(c).tobytes()),
    );
    expect(boxes).toEqual([]);
  }
});
