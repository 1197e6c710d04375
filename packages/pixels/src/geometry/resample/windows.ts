import { checkScratch } from "../scratch.ts";
import type { Filter } from "./filters.ts";

/** One direction of a resize: the part of `length` source pixels from `start` to `end` becomes `count`. */
export interface Axis {
  readonly length: number;
  readonly start: number;
  readonly end: number;
  readonly count: number;
}

// Weights for eight-bit samples are fixed-point numbers, split in two for 16-bit multiplications.
const ONE = 1 << 22;
const LOW_BITS = 11;

/** Batches of pictures of one size share their tables, which cost a small picture more than its pixels. */
const CACHED_TABLES = 8;
const MAX_CACHED_BYTES = 1 << 18;
const recent: Windows[] = [];

/**
 * For each output along an axis, the slots that it draws on and their weights, laid out for the kernel.
 * A slot is a pair of source pixels for eight-bit samples, and a single pixel for others.
 */
export class Windows {
  /** Bytes from one window to the next. */
  readonly pitch: number;
  readonly maxSlots: number;
  readonly #words: Int32Array;
  readonly #axis: Axis;
  readonly #filter: Filter;
  readonly #pixelsPerSlot: number;

  static of(axis: Axis, filter: Filter, pixelsPerSlot: 1 | 2): Windows {
    const known = recent.find((windows) => windows.#serves(axis, filter, pixelsPerSlot));
    if (known) return known;
    const windows = new Windows(axis, filter, pixelsPerSlot);
    if (windows.#words.byteLength <= MAX_CACHED_BYTES && recent.unshift(windows) > CACHED_TABLES)
      recent.pop();
    return windows;
  }

  private constructor(axis: Axis, filter: Filter, pixelsPerSlot: 1 | 2) {
    this.#axis = axis;
    this.#filter = filter;
    this.#pixelsPerSlot = pixelsPerSlot;
    const scale = Math.fround(axis.end - axis.start) / axis.count;
    const stretch = Math.max(scale, 1);
    const reach = filter.support * stretch;
    const maxPixels = Math.min(axis.length, Math.ceil(2 * reach) + 1);
    this.maxSlots = pixelsPerSlot === 2 ? (maxPixels >> 1) + 1 : maxPixels;
    this.pitch = 8 + 8 * this.maxSlots;

    const buffer = new ArrayBuffer(checkScratch(axis.count * this.pitch));
    this.#words = new Int32Array(buffer);
    const [halves, doubles] = [new Int16Array(buffer), new Float64Array(buffer)];
    const weights = new Float64Array(maxPixels);
    for (let i = 0, at = 0; i < axis.count; i++, at += this.pitch) {
      const centre = axis.start + (i + 0.5) * scale;
      const first = Math.max(0, Math.trunc(centre - reach + 0.5));
      const pixels = Math.max(0, Math.min(axis.length, Math.trunc(centre + reach + 0.5)) - first);
      weighPixels(weights, first, pixels, centre, 1 / stretch, filter);
      if (filter.isRough && pixelsPerSlot === 2) roundToHighParts(weights, pixels);
      const skipped = first % pixelsPerSlot;
      this.#words[at >> 2] = (first - skipped) / pixelsPerSlot;
      this.#words[(at >> 2) + 1] = Math.ceil((skipped + pixels) / pixelsPerSlot);
      if (pixelsPerSlot === 2) storeFixed(weights, pixels, halves, (at + 8) >> 1, skipped);
      else for (let j = 0; j < pixels; j++) doubles[(at >> 3) + 1 + j] = weights[j];
    }
  }

  firstSlot(output: number): number {
    return this.#words[(output * this.pitch) >> 2];
  }

  /** The slot after the last. Neither end of a window ever moves backwards. */
  endSlot(output: number): number {
    const at = (output * this.pitch) >> 2;
    return this.#words[at] + this.#words[at + 1];
  }

  /** The kernel's table for some outputs. */
  table(first: number, count: number): Int32Array {
    return this.#words.subarray((first * this.pitch) >> 2, ((first + count) * this.pitch) >> 2);
  }

  #serves({ length, start, end, count }: Axis, filter: Filter, pixelsPerSlot: number): boolean {
    const axis = this.#axis;
    const sameAxis =
      axis.length === length && axis.start === start && axis.end === end && axis.count === count;
    return sameAxis && this.#filter === filter && this.#pixelsPerSlot === pixelsPerSlot;
  }
}

/** Samples the filter at `count` pixel centres, and scales the weights to add up to 1. */
function weighPixels(
  weights: Float64Array,
  first: number,
  count: number,
  centre: number,
  squeeze: number,
  { weight }: Filter,
): void {
  let total = 0;
  for (let i = 0; i < count; i++) total += weights[i] = weight((first + i - centre + 0.5) * squeeze);
  if (total !== 0) for (let i = 0; i < count; i++) weights[i] /= total;
}

/** Each weight takes on the error of the one before, so that their sum stays 1. */
function roundToHighParts(weights: Float64Array, count: number): void {
  const steps = ONE >> LOW_BITS;
  for (let i = 0, error = 0; i < count; i++) {
    const wanted = weights[i] + error;
    error = wanted - (weights[i] = Math.round(wanted * steps) / steps);
  }
}

/** A slot has the high parts of its two weights, then their low parts. */
function storeFixed(
  weights: Float64Array,
  count: number,
  halves: Int16Array,
  start: number,
  skipped: number,
): void {
  for (let i = 0; i < count; i++) {
    const fixed = (weights[i] * ONE + (weights[i] < 0 ? -0.5 : 0.5)) | 0;
    const position = i + skipped;
    const at = start + 4 * (position >> 1) + (position & 1);
    halves[at] = fixed >> LOW_BITS;
    halves[at + 2] = fixed & ((1 << LOW_BITS) - 1);
  }
}
