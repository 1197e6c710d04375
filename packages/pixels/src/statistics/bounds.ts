import { checkArrayFits } from "@pillow-ts/platform";
import { hasAlphaBand } from "../compose/masked.ts";
import type { Pixels } from "../storage/pixels.ts";
import { bandBits, inkRow } from "./inks.ts";

/** The first position from `start` towards `end` whose ink has any of `bits`, or else `end`. */
function findInk(row: ArrayLike<number>, bits: number, start: number, end: number): number {
  const step = start < end ? 1 : -1;
  let x = start;
  // Four at a time while all are blank, which is what most of the time goes on.
  for (; (end - x) * step >= 4; x += 4 * step) {
    if ((row[x] | row[x + step] | row[x + 2 * step] | row[x + 3 * step]) & bits) break;
  }
  while (x !== end && (row[x] & bits) === 0) x += step;
  return x;
}

/** The box around the pixels that are not 0. With `alphaOnly`, pixels with alpha count by that alone. */
export function boundsOfInk(pixels: Pixels, alphaOnly: boolean): [number, number, number, number] | null {
  const bits = alphaOnly && hasAlphaBand(pixels.mode) ? 0xff << 24 : bandBits(pixels);
  const isBlank = (y: number): boolean => findInk(inkRow(pixels, y), bits, 0, pixels.width) === pixels.width;

  let [left, top, right, bottom] = [pixels.width, 0, 0, pixels.height];
  while (top < bottom && isBlank(top)) top++;
  if (top === bottom) return null;
  while (isBlank(bottom - 1)) bottom--;
  for (let y = top; y < bottom && (left > 0 || right < pixels.width); y++) {
    const row = inkRow(pixels, y);
    left = findInk(row, bits, 0, left);
    right = findInk(row, bits, pixels.width - 1, right - 1) + 1;
  }
  return [left, top, right, bottom];
}

/** For each column and each row, 1 if it has a pixel that is not 0. */
export function projectInk(pixels: Pixels): [columns: number[], rows: number[]] {
  const bits = bandBits(pixels);
  checkArrayFits(pixels.width + pixels.height, 0, "use getbbox(), or project parts that crop() gives");
  const columns = new Int32Array(pixels.width);
  const rows = Array.from({ length: pixels.height }, (_, y) => {
    const row = inkRow(pixels, y);
    let seen = 0;
    for (let x = 0; x < row.length; x++) {
      columns[x] |= row[x];
      seen |= row[x];
    }
    return Number((seen & bits) !== 0);
  });
  return [Array.from(columns, (seen) => Number((seen & bits) !== 0)), rows];
}
