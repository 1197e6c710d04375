import { createRequire } from "node:module";
import { Image, ImageDraw, ImageFont, type Mode } from "pillow-ts";
import { expect, test } from "vitest";

// Common cases take quicker routes, which must give the pixels of the general ones.

const FONT = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
const SIZE = [200, 60] as const;

/** Bytes of every level, with some pixels clear. */
function backdrop(mode: Mode): Image {
  const bytes = Uint8Array.from({ length: 4 * SIZE[0] * SIZE[1] }, (_, i) => (i % 3 ? i * 37 + (i >> 8) : 0));
  return Image.frombytes("RGBA", SIZE, bytes).convert(mode);
}

const hex = (im: Image): string => Buffer.from(im.tobytes()).toString("hex");

test.each(["L", "RGB", "RGBA"] as const)("text on %s is its mask, whether or not glyphs touch", (mode) => {
  const font = ImageFont.truetype(FONT, 24);
  const fill = mode === "L" ? 200 : [250, 90, 10, 140];
  for (const text of ["Hello, world", "AVATAR fjord", "o\u0338 x\u0336__", "مرحبا"]) {
    const [direct, masked] = [backdrop(mode), backdrop(mode)];
    ImageDraw.Draw(direct).text([10, 10], text, { font, fill });
    const [mask, [left, top]] = font.getmask2(text);
    ImageDraw.Draw(masked).bitmap([10 + left, 10 + top], mask, fill);
    expect(hex(direct), text).toBe(hex(masked));
  }
});

test.each([1, 3, 4, 5, 150])("a translucent box %i wide is rounded exactly", (width) => {
  for (const share of [0, 1, 127, 128, 254]) {
    const ink = [255, 131, 0, share];
    const im = backdrop("RGB");
    const expected = im.tobytes().map((level, i) => {
      const x = Math.floor(i / 3) % SIZE[0];
      return x < 5 || x >= 5 + width ? level : Math.round((level * (255 - share) + ink[i % 3] * share) / 255);
    });
    ImageDraw.Draw(im, "RGBA").rectangle([5, -1, 4 + width, SIZE[1]], ink);
    expect(hex(im)).toBe(Buffer.from(expected).toString("hex"));
  }
});
