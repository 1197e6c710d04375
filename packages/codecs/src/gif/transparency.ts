// Keeps the clear pixels of an animation clear. GIF has one transparent index, and a frame can only add paint.

import type { Image, Pixels } from "@pillow-ts/core/public";
import { pixelRow } from "../animation/regions.ts";
import { colorTable } from "./colors.ts";
import { rowOf, spareIndex } from "./difference.ts";
import type { Indexed } from "./indexed.ts";

const HASH_BITS = 11;

/** An RGBA image without loss, or null if it has partial alpha or more than 256 colours. Clear counts as one. */
export function exactlyIndexed({ im: pixels, width, height }: Image): Indexed | null {
  const indices = new Uint8Array(width * height);
  const palette: number[] = [];
  // An open hash table from a colour to its index. Clear pixels have the key 0.
  const keys = new Int32Array(1 << HASH_BITS);
  const found = new Int16Array(1 << HASH_BITS).fill(-1);
  let transparency: number | undefined;
  for (let y = 0, at = 0; y < height; y++) {
    const row = pixelRow(pixels, y);
    for (let x = 0; x < width;) {
      const color = row[x];
      const key = color >>> 24 === 0 ? 0 : color;
      let slot = Math.imul(key, 0x9e3779b1) >>> (32 - HASH_BITS);
      while (found[slot] >= 0 && keys[slot] !== key) slot = (slot + 1) % keys.length;
      if (found[slot] < 0) {
        if (palette.length === 768 || (key !== 0 && key >>> 24 !== 255)) return null;
        [keys[slot], found[slot]] = [key, palette.length / 3];
        if (key === 0) transparency = found[slot];
        palette.push(color & 255, (color >> 8) & 255, (color >> 16) & 255);
      }
      const index = found[slot];
      do indices[at++] = index;
      while (++x < width && row[x] === color);
    }
  }
  return { width, height, indices, palette: Uint8Array.from(palette), transparency };
}

/** Gives one index to all pixels that are clear in the RGBA source, which quantising may have told apart or tinted. */
export function clearAsIn(source: Pixels, frame: Indexed): void {
  for (let y = 0; y < frame.height; y++) {
    const [colors, row] = [source.row(y), rowOf(frame, y)];
    for (let x = 0; x < row.length; x++) if (colors[4 * x + 3] === 0) row[x] = frame.transparency ??= row[x];
  }
}

/** Whether a pixel is clear in `after`, and painted in `before`. */
export function uncovers(before: Indexed, after: Indexed): boolean {
  const { transparency: clear } = after;
  if (clear === undefined) return false;
  const clearBefore = before.transparency ?? -1;
  const width = Math.min(before.width, after.width);
  for (let y = 0; y < Math.min(before.height, after.height); y++) {
    const [rowBefore, rowAfter] = [rowOf(before, y), rowOf(after, y)];
    for (let x = 0; x < width; x++) if (rowBefore[x] !== clearBefore && rowAfter[x] === clear) return true;
  }
  return false;
}

/** The frame with a transparent index. If all 256 are in use, the rarest colour gives way to its nearest. */
export function withTransparentIndex(frame: Indexed): Indexed {
  const transparency = frame.transparency ?? spareIndex(frame, undefined);
  if (transparency !== undefined) return { ...frame, transparency };
  const counts = new Uint32Array(256);
  for (const index of frame.indices) counts[index]++;
  const rarest = counts.indexOf(Math.min(...counts));
  const colors = new Uint8Array(colorTable(frame.palette).buffer);
  const distances = Array.from(counts, (_, index) =>
    index === rarest
      ? Infinity
      : Math.hypot(...[0, 1, 2].map((i) => colors[4 * index + i] - colors[4 * rarest + i])),
  );
  const nearest = distances.indexOf(Math.min(...distances));
  const indices = frame.indices.map((index) => (index === rarest ? nearest : index));
  return { ...frame, indices, transparency: rarest };
}
