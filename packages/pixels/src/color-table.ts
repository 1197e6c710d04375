/** The bands of the first colour, then those of the second, and so on. */
export interface ColorTable {
  readonly mode: "RGB" | "RGBA" | "CMYK" | "L";
  readonly palette: Uint8Array;
}

export function paletteLength(palette: ColorTable | null): number {
  return palette ? Math.min(256, Math.floor(palette.palette.length / palette.mode.length)) : 0;
}

/** All 256 entries as four bytes each, in the palette's own mode. Missing ones are opaque black. */
export function paletteEntries(palette: ColorTable | null): Uint8Array {
  const entries = new Uint8Array(1024);
  new Uint32Array(entries.buffer).fill(0xff000000);
  if (!palette) return entries;
  const bands = palette.mode.length;
  const bytes = palette.palette;
  for (let index = paletteLength(palette) - 1; index >= 0; index--) {
    for (let band = 0; band < Math.max(3, bands); band++) {
      entries[4 * index + band] = bytes[index * bands + (band % bands)];
    }
  }
  return entries;
}
