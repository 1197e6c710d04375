// Guesses the gradients that a truncated progressive file never delivered, so that its blocks do not show as tiles.
// Each guess is a linear filter over the picture of block means, five blocks square. T.81, K.8 has the idea; the
// filters' weights, and what they do at the picture's edges, give the pixels of libjpeg-turbo 2.1.

import type { Coefficients } from "../coefficients.ts";
import { BLOCK_BYTES, type Frame } from "../frame.ts";
import type { DecodeKernel } from "./scan-reader.ts";

/** How far the scans of a component have come. */
export interface Progress {
  /** The steps that were in force when its first scan began. */
  steps?: Uint16Array;
  /** By zigzag position, the number of low bits that no scan has supplied, or -1 where none has supplied any. */
  missingBits: Int8Array;
  /** The same, one scan earlier. Pillow's pixels need zeros here if the latest scan was the first of several. */
  missingBefore: Int8Array;
}

/**
 * For each coefficient of the zigzag sequence: its horizontal and vertical frequency, and the top left 3 × 3 of
 * its weights, in 256ths. The others mirror those, with the sign changed along an odd frequency.
 */
type Filter = readonly [across: number, down: number, corner: readonly number[]];

const WITH_SOME_AC: readonly (Filter | null)[] = [
  null,
  [1, 0, [0, 0, 0, 0, 0, 0, -7, 50, 0]],
  [0, 1, [0, 0, -7, 0, 0, 50, 0, 0, 0]],
  [0, 2, [0, 0, -1, 0, 0, 13, 0, 0, -24]],
  [1, 1, [0, -1, 0, -1, 10, 0, 0, 0, 0]],
  [2, 0, [0, 0, 0, 0, 0, 0, -1, 13, -24]],
];

const WITH_DC_ONLY: readonly Filter[] = [
  [0, 0, [-2, -6, -8, -6, 6, 42, -8, 42, 152]],
  [1, 0, [-1, -1, 0, -3, 13, 0, -3, 38, 0]],
  [0, 1, [-1, -3, -3, -1, 13, 38, 0, 0, 0]],
  [0, 2, [0, 0, 1, 0, 2, 7, 0, -5, -14]],
  [1, 1, [-1, 0, 0, 0, 9, 0, 0, 0, 0]],
  [2, 0, [0, 0, 0, 0, 2, -5, 1, 7, -14]],
  [3, 0, [0, 0, 0, 0, 1, 0, 0, 2, 0]],
  [2, 1, [0, 0, 0, 0, 1, -3, 0, 0, 0]],
  [1, 2, [0, 0, 0, 0, 1, 0, 0, -3, 0]],
  [0, 3, [0, 0, 0, 0, 1, 2, 0, 0, 0]],
];

const ESTIMATED = WITH_DC_ONLY.length;

interface Estimate {
  k: number;
  weights: Int32Array;
  /** The largest magnitude that the missing bits can hold: a larger one would have shown in a scan. */
  most: number;
}

function unfold([across, down, corner]: Filter): Int32Array {
  return new Int32Array(25).map((_, i) => {
    const [x, y] = [i % 5, Math.floor(i / 5)];
    const sign = (x > 2 ? (-1) ** across : 1) * (y > 2 ? (-1) ** down : 1);
    return sign * corner[3 * Math.min(y, 4 - y) + Math.min(x, 4 - x)];
  });
}

function estimatesFor(missingBits: Int8Array): Estimate[] {
  const hasAc = missingBits.subarray(1, ESTIMATED).some((bits) => bits >= 0);
  return (hasAc ? WITH_SOME_AC : WITH_DC_ONLY).flatMap((filter, k) => {
    const bits = k === 0 ? -1 : missingBits[k];
    return filter && bits !== 0
      ? [{ k, weights: unfold(filter), most: bits > 0 ? 2 ** bits - 1 : Infinity }]
      : [];
  });
}

/** The five block rows around row `y`. Two rows away counts only where that is two rows of MCUs from the edge. */
function rowsAround(y: number, rows: number, down: number): number[] {
  const [mcuRow, lastMcuRow] = [Math.floor(y / down), Math.floor((rows - 1) / down)];
  const [above, below] = [Math.max(y - 1, 0), Math.min(y + 1, rows - 1)];
  const reachesUp = mcuRow > 1 || y % down > 1;
  const reachesDown = mcuRow < lastMcuRow - 1 || y + 2 < Math.min(rows, (mcuRow + 1) * down);
  return [reachesUp ? y - 2 : above, above, y, below, reachesDown ? y + 2 : below];
}

/** Fills in what the scans left open. Below `lastGoodRow` of the MCUs, the latest scan had no data. */
export function estimateMissing(
  { i16, run }: DecodeKernel,
  frame: Frame,
  coefficients: Coefficients,
  progress: readonly Progress[],
  lastGoodRow: number,
): void {
  const hasDc = progress.every(
    ({ steps, missingBits }) => missingBits[0] >= 0 && !steps?.subarray(0, ESTIMATED).includes(0),
  );
  if (
    !hasDc ||
    progress.every(({ missingBits }) => missingBits.subarray(1, ESTIMATED).every((bits) => bits === 0))
  )
    return;
  const offsets = WITH_DC_ONLY.map((_, k) => run.offsetOf(k) / 2);
  const window = new Int32Array(25);

  progress.forEach(({ steps = [], missingBits, missingBefore }, component) => {
    const { down } = frame.components[component];
    const [columns, rows] = frame.sizeOf(frame.components[component], 1);
    const bytes = coefficients.blockBytes[component];
    const blockAt = (x: number, y: number): number => (coefficients.rowAt(component, y) + x * bytes) >> 1;
    const dcs = new Int16Array(columns * rows).map(
      (_, i) => i16[blockAt(i % columns, Math.floor(i / columns))],
    );
    const [current, earlier] = [missingBits, missingBefore].map((bits) =>
      estimatesFor(bits).filter(({ k }) => k === 0 || bytes === BLOCK_BYTES),
    );
    const pastRight = columns > 2 ? columns - 1 : 0;
    for (let y = 0; y < rows; y++) {
      const estimates = Math.floor(y / down) > lastGoodRow ? earlier : current;
      const around = rowsAround(y, rows, down);
      for (let x = 0; x < columns && estimates.length > 0; x++) {
        for (let i = 0; i < 5; i++) {
          const column = x + i - 2 < columns ? Math.max(x + i - 2, 0) : pastRight;
          for (let j = 0; j < 5; j++) window[5 * j + i] = dcs[around[j] * columns + column];
        }
        const block = blockAt(x, y);
        for (const { k, weights, most } of estimates) {
          if (k > 0 && i16[block + offsets[k]] !== 0) continue;
          let sum = 0;
          for (let i = 0; i < 25; i++) sum += weights[i] * window[i];
          const magnitude = Math.round((Math.abs(sum) * steps[0]) / (256 * steps[k]));
          i16[block + offsets[k]] = Math.sign(sum) * Math.min(magnitude, most);
        }
      }
    }
  });
}
