// What a frame of an animation has to store, given the frame before.

import type { Rgba } from "./libwebp.ts";

export interface Patch extends Rgba {
  x: number;
  y: number;
}

const wordsOf = ({ data }: Rgba): Uint32Array =>
  new Uint32Array(data.buffer, data.byteOffset, data.length / 4);

/** The smallest part of `after` that holds every change and starts at even coordinates, or null for no change. */
export function changedPart(before: Rgba, after: Rgba): Patch | null {
  const [old, now] = [wordsOf(before), wordsOf(after)];
  let [left, top, right, bottom] = [after.width, after.height, 0, 0];
  for (let y = 0, row = 0; y < after.height; y++, row += after.width) {
    let [first, end] = [0, after.width];
    while (first < end && old[row + first] === now[row + first]) first++;
    if (first === end) continue;
    while (old[row + end - 1] === now[row + end - 1]) end--;
    [left, top, right, bottom] = [Math.min(left, first), Math.min(top, y), Math.max(right, end), y + 1];
  }
  if (bottom === 0) return null;

  const [x, y] = [left & ~1, top & ~1];
  const [width, height] = [right - x, bottom - y];
  const words = new Uint32Array(width * height);
  for (let row = 0, at = y * after.width + x; row < height; row++, at += after.width) {
    words.set(now.subarray(at, at + width), row * width);
  }
  return { data: new Uint8Array(words.buffer), x, y, width, height };
}

/**
 * The patch with its unchanged pixels transparent, to be blended, and the share of them. Null if a changed pixel is
 * not opaque, because blending could not give it.
 */
export function asOverlay(before: Rgba, patch: Patch): { overlay: Patch; unchanged: number } | null {
  const overlay = { ...patch, data: patch.data.slice() };
  const [old, words] = [wordsOf(before), wordsOf(overlay)];
  let unchanged = 0;
  for (let row = 0, at = 0; row < patch.height; row++) {
    for (
      let from = (patch.y + row) * before.width + patch.x, end = at + patch.width;
      at < end;
      at++, from++
    ) {
      if (words[at] === old[from]) {
        words[at] = 0;
        unchanged++;
      } else if (words[at] >>> 24 !== 255) {
        return null;
      }
    }
  }
  return { overlay, unchanged: unchanged / words.length };
}
