export const OPAQUE = 0xff << 24;

/** The 256 greys, which stand in where a file has no palette. */
export function greyPalette(): Uint8Array {
  return new Uint8Array(768).map((_, at) => at / 3);
}

/** Whether each index stands for the grey of that level, so that the image needs no palette. */
export function isGreyRamp(palette: Uint8Array): boolean {
  return palette.every((level, at) => level === Math.floor(at / 3));
}

/** Each index as an opaque RGBA pixel. Those past the end of the palette are black. */
export function colorTable(palette: Uint8Array): Int32Array {
  const colors = new Int32Array(256).fill(OPAQUE);
  for (let index = 0, at = 0; at + 3 <= palette.length; index++, at += 3) {
    colors[index] |= palette[at] | (palette[at + 1] << 8) | (palette[at + 2] << 16);
  }
  return colors;
}
