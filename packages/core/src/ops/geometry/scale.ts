// Nearest-neighbour sampling where columns and rows map independently. It reads few of the source's pixels
// or each many times, so it works in place: copying rows to a kernel would cost more than it saves.
import type { Pixels } from "../../storage/pixels.ts";
import { checkScratch } from "./scratch.ts";

/** Along one axis, the source coordinate of the target's edge, and the length of a target pixel. */
export interface Ruler {
  readonly origin: number;
  readonly step: number;
}

/** The source pixel under each target pixel, or -1. */
function positions({ origin, step }: Ruler, count: number, length: number, source: Pixels): Int32Array {
  const table = new Int32Array(checkScratch(4 * count) / 4);
  // Pillow adds step after step, with the rounding errors that this gathers, except in 16-bit modes.
  const accumulate = source.pixelSize !== 2;
  for (let i = 0, running = origin + step * 0.5; i < count; i++, running += step) {
    const position = accumulate ? running : step * (i + 0.5) + origin;
    table[i] = position >= 0 && position < length ? position : -1;
  }
  return table;
}

function gatherWords(from: Int32Array, start: number, columns: Int32Array, to: Int32Array, at: number): void {
  for (let i = 0; i < columns.length; i++) to[at + i] = from[start + columns[i]];
}

function gatherBytes(from: Uint8Array, start: number, columns: Int32Array, to: Uint8Array, at: number): void {
  for (let i = 0; i < columns.length; i++) to[at + i] = from[start + columns[i]];
}

function bytesOfPairs(columns: Int32Array): Int32Array {
  return new Int32Array(2 * columns.length).map((_, i) => 2 * columns[i >> 1] + (i & 1));
}

/** Pixels of the target that fall outside the source are left as they are. */
export function scaleNearest(source: Pixels, target: Pixels, x: Ruler, y: Ruler): void {
  const { pixelSize } = source;
  const rows = positions(y, target.height, source.height, source);
  const all = positions(x, target.width, source.width, source);
  let [left, right] = [0, all.length];
  while (left < right && all[left] < 0) left++;
  while (left < right && all[right - 1] < 0) right--;
  if (left === right) return;
  const columns = pixelSize === 2 ? bytesOfPairs(all.subarray(left, right)) : all.subarray(left, right);

  for (let row = 0; row < rows.length; row++) {
    if (rows[row] < 0) continue;
    const [from, start] = [source.blockOf(rows[row]), source.offsetOf(rows[row])];
    const [to, at] = [target.blockOf(row), target.offsetOf(row) + left * pixelSize];
    if (at >= target.stride && rows[row] === rows[row - 1]) {
      to.bytes.copyWithin(at, at - target.stride, at - target.stride + (right - left) * pixelSize);
    } else if (pixelSize === 4) {
      gatherWords(from.words, start >> 2, columns, to.words, at >> 2);
    } else {
      gatherBytes(from.bytes, start, columns, to.bytes, at);
    }
  }
}
