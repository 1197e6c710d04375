// Photoshop stores the colours of a merged picture as they look on white, whatever its transparency.

import { Image, type Mode, type Size } from "@pillow-ts/core/public";

/** Colours of 8 bits on white, and their opacity unless they are opaque throughout. */
export interface Matted {
  colors: Image;
  alpha: Image | null;
}

const WHITES: Partial<Record<Mode, number[]>> = {
  RGB: [255, 255, 255],
  CMYK: [0, 0, 0, 0],
  LAB: [255, 128, 128],
};
/** How far rounding and dithering may move a level. */
const SLACK = 4;

const whiteOf = (mode: Mode): number[] => WHITES[mode] ?? [255];

export const whitePaper = (mode: Mode, size: Size): Image => Image.new(mode, size, WHITES[mode] ?? 255);

/** On white, no level is further from white than its opacity. Some programs store straight colours instead. */
function isOnWhite({ im, mode }: Image, alpha: Image): boolean {
  const white = whiteOf(mode);
  for (let y = 0; y < im.height; y++) {
    const levels = im.row(y);
    const opacities = alpha.im.row(y);
    for (let x = 0, at = 0; x < im.width; x++, at += im.pixelSize) {
      const reach = opacities[x] + SLACK;
      if (reach >= 255) continue;
      for (let band = 0; band < white.length; band++)
        if (Math.abs(levels[at + band] - white[band]) > reach) return false;
    }
  }
  return true;
}

/** Gives the colours, changed in place to what they are without the white behind them. */
export function withoutMatte({ colors, alpha }: Matted): Image {
  if (!alpha || !isOnWhite(colors, alpha)) return colors;
  const { im } = colors;
  const white = whiteOf(colors.mode);
  for (let y = 0; y < im.height; y++) {
    const { buffer, byteOffset, length } = im.row(y);
    const levels = new Uint8ClampedArray(buffer, byteOffset, length);
    const opacities = alpha.im.row(y);
    for (let x = 0, at = 0; x < im.width; x++, at += im.pixelSize) {
      const opacity = opacities[x];
      if (opacity === 0 || opacity === 255) continue;
      for (let band = 0; band < white.length; band++)
        levels[at + band] = white[band] + ((levels[at + band] - white[band]) * 255) / opacity;
    }
  }
  return colors;
}
