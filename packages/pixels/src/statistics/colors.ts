import { checkArrayFits, orMemoryError, tupleBytes } from "@pillow-ts/platform";
import { fromInk } from "../storage/pixel-value.ts";
import type { Pixels } from "../storage/pixels.ts";
import type { PixelValue } from "../types.ts";
import { bandBits, inkRow } from "./inks.ts";

export type ColorCount = [count: number, color: PixelValue];

const ADVICE = "lower maxcolors, or count the values of toArray()";
/** The heap is checked each time that this many more colours are found. */
const CHECK_EVERY = 1 << 16;

/** Counts in an open-addressed table: a Map is several times slower, and ends at 2²⁴ entries. */
export function countInks(pixels: Pixels, maxcolors: number): ColorCount[] | null {
  const bits = Math.max(2, Math.ceil(Math.log2(1.5 * Math.min(maxcolors + 1, pixels.width * pixels.height))));
  const [inks, counts] = orMemoryError("a table of so many colours", ADVICE, () => [
    new Int32Array(2 ** bits),
    new Uint32Array(2 ** bits),
  ]);
  const used: number[] = [];
  const mask = bandBits(pixels);
  for (let y = 0; y < pixels.height; y++) {
    const row = inkRow(pixels, y);
    for (let x = 0; x < row.length; x++) {
      const ink = row[x] & mask;
      let slot = Math.imul(ink, 0x9e3779b1) >>> (32 - bits);
      while (counts[slot] !== 0 && inks[slot] !== ink) slot = (slot + 1) & (inks.length - 1);
      if (counts[slot]++ > 0) continue;
      inks[slot] = ink;
      if (used.push(slot) > maxcolors) return null;
      if (used.length % CHECK_EVERY === 0) checkArrayFits(used.length + CHECK_EVERY, 0, ADVICE);
    }
  }
  checkArrayFits(used.length, tupleBytes(2) + (pixels.bands > 1 ? tupleBytes(pixels.bands) : 16), ADVICE);
  return used.map((slot) => [counts[slot], fromInk(inks[slot], pixels)]);
}
