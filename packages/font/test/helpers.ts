import { createRequire } from "node:module";
import { Image, ImageDraw, type ImageFont } from "pillow-ts";

const { resolve } = createRequire(import.meta.url);

export const DEJAVU = resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
export const aileron = (type: string): string =>
  resolve(`@fontsource/aileron/files/aileron-latin-400-normal.${type}`);
export const noto = (script: string): string =>
  resolve(`@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-400-normal.woff2`);

/** A mask as rows of "#" for full ink, "+" for some, and "." for none. */
export function grid(mask: Image): string[] {
  return Array.from({ length: mask.height }, (_, y) =>
    Array.from({ length: mask.width }, (_, x) => {
      const value = mask.getpixel([x, y]);
      return value === 0 ? "." : value === 255 ? "#" : "+";
    }).join(""),
  );
}

/** White text on black, with its baseline starting at (4, 40). */
export function drawn(text: string, font: ImageFont.BaseImageFont, options: object = {}): Image {
  const im = Image.new("RGB", [300, 60]);
  ImageDraw.Draw(im).text([4, 40], text, { font, fill: "white", anchor: "ls", ...options });
  return im;
}

export const BDF = `STARTFONT 2.1
FONT tiny
STARTPROPERTIES 1
FONT_ASCENT 3
ENDPROPERTIES
CHARS 2
STARTCHAR A
ENCODING 65
DWIDTH 4 0
BBX 3 3 0 0
BITMAP
40
E0
A0
ENDCHAR
STARTCHAR comma
ENCODING 44
DWIDTH 2 0
BBX 1 2 0 -1
BITMAP
80
80
ENDCHAR
ENDFONT
`;

/** A PCF font with the "A" of `BDF`, at the given code. */
export function pcfFont(codePoint = 65): Uint8Array {
  const little = (...values: number[]): number[] => [...new Uint8Array(Int32Array.from(values).buffer)];
  const [column, row] = [codePoint & 255, codePoint >> 8];
  const tables: [type: number, body: number[]][] = [
    [1, [...little(0, 1, 0), 0, ...little(3), 0, 0, 0, ...little(4), 0x55, 0x50, 0, 0]],
    [4, [...little(0x100), 1, 0, 128, 131, 132, 131, 128]],
    [8, [...little(8, 1, 0, 3, 6, 12, 24), 0x40, 0xe0, 0xa0]],
    [32, [...little(0), column, 0, column, 0, row, 0, row, 0, 0, 0, 0, 0]],
  ];
  let at = 8 + 16 * tables.length;
  const index = tables.flatMap(([type, { length }]) => little(type, 0, length, (at += length) - length));
  return Uint8Array.from([
    1,
    0x66,
    0x63,
    0x70,
    ...little(tables.length),
    ...index,
    ...tables.flatMap(([, body]) => body),
  ]);
}
