// Decodes no more of a picture than its layout needs, and resizes it.

import { type Box, Image, type Size } from "@pillow-ts/core/public";
import { isSameSize, type Layout } from "./layout.ts";

export interface Decoded {
  im: Image;
  /** The size of the picture in `im`, whose last row and column may be partly outside it. */
  extent: Size;
}

/** Averaging blocks down to this many times the final size, before Lanczos takes over, does not show. */
const REDUCING_GAP = 3;

export function decode(file: Image, { share, size }: Layout): Decoded {
  const least: Size = [size[0] / share[0], size[1] / share[1]];
  const box = isSameSize(least, file.size) ? null : file.draft(null, least)?.[1];
  file.load();
  return { im: file, extent: box ? [box[2], box[3]] : file.size };
}

export function resize({ im, extent: [width, height] }: Decoded, { share, size }: Layout): Image {
  const [x, y] = [(width * (1 - share[0])) / 2, (height * (1 - share[1])) / 2];
  const isCrop = Math.abs(width - 2 * x - size[0]) + Math.abs(height - 2 * y - size[1]) < 1e-6;
  const [left, top] = [Math.floor(x + 1e-6), Math.floor(y + 1e-6)];
  if (isCrop) return im.crop([left, top, left + size[0], top + size[1]]);
  const box: Box = [x, y, width - x, height - y];
  return im.resize(size, Image.Resampling.LANCZOS, box, REDUCING_GAP);
}
