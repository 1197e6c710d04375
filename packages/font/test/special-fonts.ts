import { Image } from "pillow-ts";
import { cffTable, postScriptFont } from "./build-cff.ts";
import { ascii, box, buildFont, type Bytes, longs, nameTable, push, words } from "./build-font.ts";

const SQUARE = { contours: [box(0, 0, 512, 512)] };
const NO_OUTLINES = { glyf: null, loca: null };

/** Fonts of the families "First" and "Second". */
export function collection(): Uint8Array {
  const first = buildFont([SQUARE], { name: nameTable({ 1: "First", 2: "Regular" }) }, 20);
  const second = buildFont([SQUARE], { name: nameTable({ 1: "Second", 2: "Bold" }) }, 20 + first.length);
  return Uint8Array.from([
    ...ascii("ttcf"),
    ...longs(0x10000, 2, 20, 20 + first.length),
    ...first,
    ...second,
  ]);
}

/** "A" is half an em square, in PostScript outlines. */
export function cffFont(): Uint8Array {
  return postScriptFont(cffTable(["0 0 rmoveto 512 512 -512 hlineto endchar"]));
}

/** "A" is a red square, whose lower left quarter has the colour of the text. */
export function layeredFont(): Uint8Array {
  return buildFont([SQUARE, SQUARE, { contours: [box(0, 0, 256, 256)] }], {
    COLR: [...words(0, 1), ...longs(14, 20), ...words(2, 1, 0, 2, 2, 0, 3, 0xffff)],
    CPAL: [...words(0, 1, 1, 1), ...longs(14), ...words(0), 0, 0, 255, 255],
  });
}

const greenSquare = (): Bytes => [...Image.new("RGBA", [16, 16], [0, 128, 0, 255]).toBuffer("PNG")];

/** The index of one strike of 16 pixels, in which only "A" has a picture. */
function strikeIndex(version: number, depth: number, format: number, length: number): Bytes {
  const lineMetrics = [16, 252, 16, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  const size = [...longs(56, 24, 1, 0), ...lineMetrics, ...lineMetrics, ...words(1, 1), 16, 16, depth, 1];
  return [
    ...longs(version << 16, 1),
    ...size,
    ...words(1, 1),
    ...longs(8),
    ...words(1, format),
    ...longs(4, 0, length),
  ];
}

/** "A" is a green picture that fills the em at size 16. */
export function pictureFont(kind: "CBDT" | "sbix"): Uint8Array {
  const png = greenSquare();
  if (kind === "sbix") {
    const strike = [
      ...words(16, 72),
      ...longs(16, 16, 24 + png.length),
      ...words(0, 0),
      ...ascii("png "),
      ...png,
    ];
    return buildFont([{}], { ...NO_OUTLINES, sbix: [...words(1, 1), ...longs(1, 12), ...strike] });
  }
  const picture = [16, 16, 0, 16, 16, ...longs(png.length), ...png];
  return buildFont([{}], {
    ...NO_OUTLINES,
    CBLC: strikeIndex(3, 32, 17, picture.length),
    CBDT: [...longs(0x30000), ...picture],
  });
}

/** "A" is a square, but at size 16 a small cross of bits. */
export function fontWithStrike(): Uint8Array {
  const cross = [3, 3, 0, 3, 4, 0b01011101, 0];
  return buildFont([SQUARE], {
    EBLC: strikeIndex(2, 1, 2, cross.length),
    EBDT: [...longs(0x20000), ...cross],
  });
}

/**
 * "A" is a bar that widens from 256 to 512 units between the weights 400 and 900, as its advance does from
 * 512 to 768. Its program sets its height from a control value, which grows from 512 to 768.
 */
export function variableFont(): Uint8Array {
  const fixed = (...values: number[]): Bytes => longs(...values.map((value) => value << 16));
  const variation = (start: number, data: Bytes): Bytes => [
    ...words(1, start + 10, data.length, 0xa000, 0x4000),
    ...data,
  ];
  // Points 0, 2 and the end of the advance; the others follow.
  const points = variation(0, [3, 2, 0, 2, 3, 0x42, ...words(0, 256, 256), 0x82]);
  const program = [0x00, ...push(1, 0, 2, 0), 0x3e, 0x3e];
  return buildFont([{ contours: [box(0, 0, 256, 512)], advance: 512, program }], {
    name: nameTable({ 1: "Test", 2: "Regular", 6: "Test", 256: "Weight", 257: "Black" }),
    fvar: [
      ...words(1, 0, 16, 2, 1, 20, 1, 8),
      ...ascii("wght"),
      ...fixed(100, 400, 900),
      ...words(0, 256, 257, 0),
      ...fixed(900),
    ],
    gvar: [...words(1, 0, 1, 0), ...longs(32), ...words(2, 1), ...longs(32, 0, 0, points.length), ...points],
    "cvt ": words(512),
    cvar: [...words(1, 0), ...variation(4, [0, 0x40, ...words(256)])],
  });
}

/** The old "kern" table pulls "B" a quarter em towards "A". */
export function kernedFont(): Uint8Array {
  return buildFont([SQUARE, SQUARE], { kern: words(0, 1, 0, 20, 1, 1, 6, 0, 0, 1, 2, -256) });
}
