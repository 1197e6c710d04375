import { type BinaryReader, ImageFile, type Pixels } from "@pillow-ts/core/public";

export type Paint = (fp: BinaryReader, pixels: Pixels) => void;

/** For a library that decodes a whole picture at once. Its argument is the function that does so. */
export class PaintDecoder extends ImageFile.PyDecoder {
  override _pulls_fd = true;

  override decode(): [number, number] {
    (this.args[0] as Paint)(this.fd, this.im);
    return [-1, 0];
  }
}

/** Fills an image from pixels of four bytes, whose rows are `stride` bytes apart. L takes the first of the four. */
export function paintRgba(pixels: Pixels, rgba: Uint8Array, stride: number): void {
  if (pixels.mode !== "L") return pixels.writeRows(0, pixels.height, rgba, 0, stride);
  for (let y = 0; y < pixels.height; y++) {
    const row = pixels.row(y);
    for (let x = 0, at = y * stride; x < row.length; x++, at += 4) row[x] = rgba[at];
  }
}
