// Passes over the indices of a frame. Drawn animations are mostly runs, so these take four indices at a step.

import { viewOf } from "@pillow-ts/core/plugin";
import type { Box } from "@pillow-ts/core/public";

/** Rows of indices, and a number for each index by which they are compared. */
export interface Keyed {
  indices: Uint8Array;
  /** From one row to the next. With 0, all rows are the same one. */
  stride: number;
  keys: Int32Array;
}

/** For each index, 1 if a pixel has it. */
export function usedIndices(indices: Uint8Array): Uint8Array {
  const isUsed = new Uint8Array(256);
  const view = viewOf(indices);
  const whole = indices.length - (indices.length % 4);
  for (let at = 0, last = 0; at < whole; at += 4) {
    const four = view.getInt32(at, true);
    if (four === last && at > 0) continue;
    isUsed[four & 255] = isUsed[(four >> 8) & 255] = isUsed[(four >> 16) & 255] = isUsed[four >>> 24] = 1;
    last = four;
  }
  for (let at = whole; at < indices.length; at++) isUsed[indices[at]] = 1;
  return isUsed;
}

/** Replaces each index with its entry in `table`. */
export function mapIndices(indices: Uint8Array, table: Uint8Array): void {
  const view = viewOf(indices);
  const whole = indices.length - (indices.length % 4);
  for (let at = 0, last = 0, mapped = Math.imul(table[0], 0x01010101); at < whole; at += 4) {
    const four = view.getInt32(at, true);
    if (four !== last) {
      mapped = table[four & 255] | (table[(four >> 8) & 255] << 8);
      mapped |= (table[(four >> 16) & 255] << 16) | (table[four >>> 24] << 24);
      last = four;
    }
    view.setInt32(at, mapped, true);
  }
  for (let at = whole; at < indices.length; at++) indices[at] = table[indices[at]];
}

/** The smallest box around the pixels whose keys differ, or null if there are none. */
export function unequalBox(a: Keyed, b: Keyed, width: number, height: number): Box | null {
  const { indices: indicesA, keys: keysA } = a;
  const { indices: indicesB, keys: keysB } = b;
  const [viewA, viewB] = [viewOf(indicesA), viewOf(indicesB)];
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, rowA = 0, rowB = 0; y < height; y++, rowA += a.stride, rowB += b.stride) {
    let first = 0;
    while (first < width && keysA[indicesA[rowA + first]] === keysB[indicesB[rowB + first]]) {
      const runA = Math.imul(indicesA[rowA + first], 0x01010101);
      const runB = Math.imul(indicesB[rowB + first], 0x01010101);
      first++;
      while (
        first + 4 <= width &&
        viewA.getInt32(rowA + first, true) === runA &&
        viewB.getInt32(rowB + first, true) === runB
      )
        first += 4;
    }
    if (first === width) continue;
    let end = width;
    while (end > right && keysA[indicesA[rowA + end - 1]] === keysB[indicesB[rowB + end - 1]]) end--;
    left = Math.min(left, first);
    top = Math.min(top, y);
    right = end;
    bottom = y + 1;
  }
  return bottom > 0 ? [left, top, right, bottom] : null;
}
