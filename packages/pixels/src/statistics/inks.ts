import type { Pixels } from "../storage/pixels.ts";

/** A row with one element for each pixel, whatever its size. */
export function inkRow(pixels: Pixels, y: number): Uint8Array | Uint16Array | Int32Array {
  if (pixels.pixelSize === 4) return pixels.wordRow(y);
  const row = pixels.row(y);
  return pixels.pixelSize === 1 ? row : new Uint16Array(row.buffer, row.byteOffset, pixels.width);
}

/** The bits of an ink that belong to a band. */
export function bandBits({ bands }: Pixels): number {
  return bands === 2 ? 0xff0000ff | 0 : bands === 3 ? 0xffffff : -1;
}
