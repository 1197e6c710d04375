// YCbCr outside JPEG, as section 21 of TIFF 6.0 has it, with libtiff's rounding.

import { type ImageFileDirectory_v2, show } from "@pillow-ts/core/plugin";
import { OSError } from "@pillow-ts/core/public";
import { Tag } from "./constants.ts";
import { numbersOf } from "./page.ts";

const { fround } = Math;
const HALF = 1 << 15;

export const FULL_RANGE = [0, 255, 128, 255, 128, 255];
const REC_601 = [0.299, 0.587, 0.114];

const toFixed = (factor: number): number => Math.trunc(Math.min(Math.max(factor, 0), 2) * 65536 + 0.5);

function floatsOf(tags: ImageFileDirectory_v2, tag: number, fallback: number[]): number[] {
  const values = numbersOf(tags, tag);
  return (values.length === fallback.length && values.every(Number.isFinite) ? values : fallback).map(fround);
}

/** What each code stands for, when `zero` stands for 0 and `full` for `range`. */
function levels(zero: number, full: number, range: number, center: number): Int32Array {
  return new Int32Array(256).map((_, code) => {
    const level = fround(((code - center - Math.trunc(zero - center)) * range) / (fround(full - zero) || 1));
    return Math.min(Math.max(level, -4096), 4096);
  });
}

/** Pixels come in units: a cell of luma samples, then one Cb and one Cr for them all. */
export class YCbCrUnits {
  readonly across: number;
  readonly down: number;
  readonly #levels: Int32Array[];
  readonly #factors: number[];

  /** `isExpanded` says that the decompressor gives every pixel its chroma, whatever the file holds. */
  constructor(tags: ImageFileDirectory_v2, isPlanar: boolean, isExpanded: boolean) {
    [this.across, this.down] = isExpanded
      ? [1, 1]
      : floatsOf(tags, Tag.YCbCrSubSampling, isPlanar ? [1, 1] : [2, 2]);
    if (![this.across, this.down].every((factor) => (isPlanar ? [1] : [1, 2, 4]).includes(factor))) {
      throw new OSError(`cannot read a TIFF whose YCbCr subsampling is ${show([this.across, this.down])}`);
    }
    const reference = floatsOf(tags, Tag.ReferenceBlackWhite, FULL_RANGE);
    this.#levels = [0, 2, 4].map((i) => levels(reference[i], reference[i + 1], i ? 127 : 255, i ? 128 : 0));
    const [red, green, blue] = floatsOf(tags, Tag.YCbCrCoefficients, REC_601);
    const [toRed, toBlue] = [fround(2 - 2 * red), fround(2 - 2 * blue)];
    this.#factors = [
      toRed,
      toBlue,
      fround(fround(red * toRed) / green),
      fround(fround(blue * toBlue) / green),
    ].map(toFixed);
  }

  /** The bytes in a row of units that covers `width` pixels. */
  rowBytes(width: number): number {
    return Math.ceil(width / this.across) * (this.across * this.down + 2);
  }

  /** Converts pixel row `line` of a row of units to four-byte RGB pixels. */
  convert(units: Uint8Array, line: number, row: Uint8Array, count: number): void {
    const { across } = this;
    const [luma, blueLevel, redLevel] = this.#levels;
    const [toRed, toBlue, redToGreen, blueToGreen] = this.#factors;
    const target = new Uint8ClampedArray(row.buffer, row.byteOffset, 4 * count);
    const cell = across * this.down;
    for (let x = 0, unit = 0; x < count; unit += cell + 2) {
      const cb = blueLevel[units[unit + cell]];
      const cr = redLevel[units[unit + cell + 1]];
      for (let i = 0; i < across && x < count; i++, x++) {
        const y = luma[units[unit + line * across + i]];
        target[4 * x] = y + ((toRed * cr + HALF) >> 16);
        target[4 * x + 1] = y + ((HALF - blueToGreen * cb - redToGreen * cr) >> 16);
        target[4 * x + 2] = y + ((toBlue * cb + HALF) >> 16);
      }
    }
  }
}
