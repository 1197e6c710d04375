import { allocateUncleared, clamp, mapPixels, type Mode, type Pixels } from "@pillow-ts/core";
import { colorLutKernel } from "@pillow-ts/kernels";

/** The table entry for 1.0: a byte with six bits of fraction, which leaves room to overshoot. */
const FULL_LEVEL = 255 << 6;
const CELL_BYTES = 8;
const POSITION_BITS = 18;
const WEIGHT_BITS = 15;

interface Lut {
  readonly size: readonly number[];
  readonly channels: number;
  readonly table: ArrayLike<number>;
}

function writeCells(cells: Int16Array, at: number, { table, channels }: Lut): void {
  for (let i = 0; i < table.length; at += CELL_BYTES / 2) {
    for (let channel = 0; channel < channels; channel++) {
      const level = Math.fround(Math.fround(table[i++]) * FULL_LEVEL);
      cells[at + channel] = clamp(level < 0 ? level - 0.5 : level + 0.5, -0x8000, 0x7fff);
    }
  }
}

/** For each byte value, the offset of the cell below it, and the negated weights of that cell and the next. */
function writeAxis(words: Int32Array, at: number, points: number, step: number): void {
  // Truncating the scale keeps 255 just short of the last cell, so there always is a next one.
  const scale = Math.floor(((points - 1) / 255) * 2 ** POSITION_BITS);
  for (let value = 0; value < 256; value++) {
    const position = value * scale;
    const weight = (position >> (POSITION_BITS - WEIGHT_BITS)) & (2 ** WEIGHT_BITS - 1);
    words[at++] = (position >> POSITION_BITS) * step;
    words[at++] = ((weight - 2 ** WEIGHT_BITS) & 0xffff) | (-weight << 16);
  }
}

/** Maps the first three bands through a table, trilinearly. With three channels, a fourth band is kept. */
export function lookUpColors(source: Pixels, lut: Lut, mode: Mode): Pixels {
  const [reds, greens, blues] = lut.size;
  const steps = [CELL_BYTES, CELL_BYTES * reds, CELL_BYTES * reds * greens];
  const kernel = colorLutKernel.acquire();
  const cells = kernel.reserve(steps[2] * blues);
  const axes = kernel.reserve(3 * 256 * 8);
  writeCells(kernel.i16, cells / 2, lut);
  steps.forEach((step, axis) => writeAxis(kernel.i32, axes / 4 + axis * 512, lut.size[axis], step));
  const keep = lut.channels === 3 ? 0xff000000 : 0;
  return mapPixels(
    kernel,
    [source],
    allocateUncleared(mode, source.width, source.height),
    (count, output, input) =>
      kernel.run.lookUpColors(count, output, input, cells, axes, steps[1], steps[2], keep),
  );
}
