// The block compressions BC1 to BC7 of graphics cards. A block holds 4 × 4 pixels. The functions here work on a row of
// blocks, and on four rows of pixels that are `stride` bytes apart.

import { decodeBc6, decodeBc7 } from "./bptc";
import { encodeColors, encodeLevels, encodeNibbles, loadBlock } from "./encode";
import { colorsOf, levelsOf, nibblesOf, storeColors, storeGrey, storeTwoBands } from "./s3tc";

/**
 * Decodes BC`kind`. `isVariant` means signed samples for BC4 to BC6, and colours that are widened with zeros for BC1
 * to BC3. `layouts` is the table of BC6's modes. BC4 gives one byte a pixel, and the others four.
 */
export function decode(
  kind: i32,
  isVariant: bool,
  block: usize,
  count: i32,
  out: usize,
  stride: usize,
  layouts: usize,
): void {
  for (; count > 0; count--) {
    if (kind == 1) storeColors(out, stride, block, colorsOf(block, true, isVariant), i8x16.splat(0), false);
    else if (kind <= 3) {
      const alpha = kind == 2 ? nibblesOf(block) : levelsOf(block, false);
      storeColors(out, stride, block + 8, colorsOf(block + 8, false, isVariant), alpha, true);
    } else if (kind == 4) storeGrey(out, stride, levelsOf(block, isVariant));
    else if (kind == 5)
      storeTwoBands(
        out,
        stride,
        levelsOf(block, isVariant),
        levelsOf(block + 8, isVariant),
        isVariant ? 128 : 0,
      );
    else if (kind == 6) decodeBc6(block, out, stride, isVariant, layouts);
    else decodeBc7(block, out, stride);
    block += kind == 1 || kind == 4 ? 8 : 16;
    out += kind == 4 ? 4 : 16;
  }
}

/** Encodes four-byte pixels as BC1, BC2, BC3 or BC5. */
export function encode(
  kind: i32,
  hasAlpha: bool,
  pixels: usize,
  stride: usize,
  count: i32,
  block: usize,
): void {
  for (; count > 0; count--) {
    loadBlock(pixels, stride, hasAlpha);
    if (kind == 1) encodeColors(block, true);
    else if (kind == 5) {
      encodeLevels(block, 0);
      encodeLevels(block + 8, 1);
    } else {
      if (kind == 2) encodeNibbles(block);
      else encodeLevels(block, 3);
      encodeColors(block + 8, false);
    }
    pixels += 16;
    block += kind == 1 ? 8 : 16;
  }
}
