// Draws the pictures of docs/text.md.

import { createRequire } from "node:module";
import { Image, ImageDraw, ImageFont } from "pillow-ts";

const { resolve } = createRequire(import.meta.url);
const DEJAVU = resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
const SOURCE_SANS = resolve("source-sans/OTF/SourceSans3-Regular.otf");
const EMOJI = resolve("@fontsource/noto-color-emoji/files/noto-color-emoji-emoji-400-normal.woff");
const noto = (script: string): string =>
  resolve(`@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-400-normal.woff2`);

const INK = "#17324d";
const PAINT = "#ffc94d";
const MARK = "#d02020";

function figure(name: string, size: [number, number], paint: (draw: ImageDraw.ImageDraw) => void): void {
  const im = Image.new("RGB", size, "white");
  paint(ImageDraw.Draw(im));
  // Emoji need more colours than a palette has.
  const compact = name === "text-specimen" ? im : im.quantize(64);
  compact.save(new URL(`../images/${name}.png`, import.meta.url), { optimize: true });
}

figure("text-specimen", [640, 260], (draw) => {
  const font = ImageFont.truetype(DEJAVU, 24, {
    fallback: [noto("thai"), noto("devanagari"), noto("bengali")],
  });
  let x = 10;
  for (const size of [9, 11, 14, 18, 24]) {
    const sized = font.font_variant({ size });
    draw.text([x, 32], `Hinted at ${size}`, INK, sized, "ls");
    x += sized.getlength(`Hinted at ${size}`) + 24;
  }
  draw.text(
    [10, 54],
    "Zürich Ελλάδα Привет שלום مرحبا สวัสดี नमस्ते বাংলাদেশ",
    INK,
    font.font_variant({ size: 23 }),
  );
  const large = font.font_variant({ size: 56 });
  draw.text([10, 116], "Stroked", PAINT, large, { stroke_width: 3, stroke_fill: INK });
  draw.multiline_text(
    [390, 112],
    "Lines can be\ncentred, or set to\neither side",
    INK,
    font.font_variant({ size: 18 }),
    {
      anchor: "ma",
      align: "center",
    },
  );
  const otf = ImageFont.truetype(SOURCE_SANS, 13, { fallback: [EMOJI] });
  draw.text([10, 238], "Source Sans, an .otf font", INK, otf, "ls");
  draw.text([170, 238], "Colour emoji 😀🦊🌈🍉🚀🇧🇷", INK, otf.font_variant({ size: 34 }), {
    anchor: "ls",
    embedded_color: true,
  });
  draw.fontmode = "1";
  draw.text([510, 138], 'fontmode "1"', INK, font.font_variant({ size: 15 }));
});

figure("text-anchors", [640, 130], (draw) => {
  const [font, label] = [ImageFont.truetype(DEJAVU, 36), ImageFont.truetype(DEJAVU, 14)];
  const anchors: ImageFont.Anchor[] = ["la", "lt", "mm", "ms", "rb", "rd"];
  anchors.forEach((anchor, i) => {
    const [x, y] = [20 + 120 * i, 55];
    draw.rectangle(draw.textbbox([x, y], "Ag", font, anchor), PAINT);
    draw.text([x, y], "Ag", INK, font, anchor);
    draw.line([x - 10, y, x + 10, y], MARK);
    draw.line([x, y - 10, x, y + 10], MARK);
    draw.text([x, 122], anchor, INK, label, "ms");
  });
});
