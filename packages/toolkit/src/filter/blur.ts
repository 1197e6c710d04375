import { allocate, clamp, duplicate, mapPixels, type Pixels } from "@pillow-ts/core";
import { blurKernel } from "@pillow-ts/kernels";
import { evenPart } from "./tiles.ts";

const { fround } = Math;
const ONE = 2 ** 24;
/** Well before this radius the inner weight is 0, and the result changes no more. */
const MAX_REACH = 2 ** 30;
/** Lines are cut into parts that stay in the processor's cache, but that are long beside their overlap. */
const PART_LENGTH = 768;
const PARTS_PER_OVERLAP = 32;
const MAX_PART_LENGTH = 2 ** 16;
const TILE_BYTES = 512 << 10;

/** The radius of the box that, applied `passes` times, has this deviation (Gwosdek and others, 2011). */
export function boxRadiusFor(deviation: number, passes: number): number {
  const variance = fround(fround(fround(deviation) ** 2) / passes);
  const whole = Math.floor((fround(Math.sqrt(12 * variance + 1)) - 1) / 2);
  const surplus = fround(fround(whole * (whole + 1)) - fround(3 * variance));
  const room = fround(6 * fround(variance - fround((whole + 1) ** 2)));
  return fround(whole + fround(fround((2 * whole + 1) * surplus) / room));
}

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** Blurs along one axis. Going down, `target` may be `source`. */
function blurAxis(source: Pixels, target: Pixels, vertical: boolean, radius: number, passes: number): void {
  const { pixelSize } = source;
  const [length, breadth] = vertical ? [source.height, source.width] : source.size;
  const reach = Math.min(Math.floor(radius), MAX_REACH);
  const innerWeight = Math.floor(fround(ONE / fround(2 * radius + 1)));
  // The false edges of a part spoil this many pixels at each end.
  const overlap = passes * (reach + 1);
  const part = evenPart(
    length,
    Math.max(clamp(PARTS_PER_OVERLAP * overlap, PART_LENGTH, MAX_PART_LENGTH), 2 * overlap),
  );
  const span = Math.min(part + 2 * overlap, length);
  const band = Math.min(
    breadth,
    vertical ? roundUp(TILE_BYTES / span, 64) / pixelSize : roundUp(4096 / span, 8),
  );
  // An odd multiple of 32, so that a column's rows do not compete for the same cache sets.
  const stride = roundUp((vertical ? band : span) * pixelSize, 32) | 32;
  const tileBytes = stride * roundUp(vertical ? span : band, 8);
  const lineBytes = vertical ? 64 * span : 16 * stride;

  const kernel = blurKernel.acquire();
  const [input, output, lines, spare] = [tileBytes, tileBytes, lineBytes, lineBytes].map((size) =>
    kernel.reserve(size),
  );
  const { u8, run } = kernel;
  const live = source.layout.bandOffsets.reduce((bits, offset) => bits | (1 << offset), 0);
  run.setBox(reach, innerWeight, (ONE - (2 * reach + 1) * innerWeight) >> 1);

  for (let across = 0; across < breadth; across += band) {
    const count = Math.min(band, breadth - across);
    // A part is written only once the next has been read, which overlaps it.
    let writePending = (): void => {};
    for (let start = 0; start < length; start += part) {
      const kept = Math.min(part, length - start);
      const from = Math.max(start - overlap, 0);
      const taken = Math.min(start + kept + overlap, length) - from;
      if (vertical) {
        source.readRows(from, taken, u8, input, stride, across, count);
        writePending();
        run.blurColumns(input, output, stride, count, taken, pixelSize, live, passes, lines, spare);
        writePending = () =>
          target.writeRows(start, kept, u8, output + (start - from) * stride, stride, across, count);
      } else {
        source.readRows(across, count, u8, input, stride, from, taken);
        run.blurRows(input, output, stride, taken, count, pixelSize, live, passes, lines, spare);
        target.writeRows(across, count, u8, output + (start - from) * pixelSize, stride, start, kept);
      }
    }
    writePending();
  }
}

/** Blurs bytes with a box, `passes` times across and then as often down, rounding after each. */
export function boxBlur(source: Pixels, [across, down]: readonly number[], passes: number): Pixels {
  if (source.width === 0 || source.height === 0 || (across === 0 && down === 0)) return duplicate(source);
  const target = allocate(source.mode, source.width, source.height);
  if (across !== 0) blurAxis(source, target, false, across, passes);
  if (down !== 0) blurAxis(across === 0 ? source : target, target, true, down, passes);
  return target;
}

/** Turns `blurred` into `source` with `percent` of their difference added, where that exceeds `threshold`. */
export function unsharp(source: Pixels, blurred: Pixels, percent: number, threshold: number): Pixels {
  const kernel = blurKernel.acquire();
  // From 255 times on, any difference saturates.
  const [gain, limit] = [clamp(percent, -25500, 25500), clamp(threshold, 0, 255)];
  return mapPixels(kernel, [source, blurred], blurred, (count, output, sharp, soft) =>
    kernel.run.sharpen(count * source.pixelSize, output, sharp, soft, gain, limit),
  );
}
