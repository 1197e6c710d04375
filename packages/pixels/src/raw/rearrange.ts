import { throughKernel } from "./kernel-rows.ts";
import type { ConvertRow } from "./row-converter.ts";

/** In a list of picks: the byte is 0, before its flip. */
export const ZERO = -1;
/** In a list of picks: the byte keeps the value that it has. */
export const KEEP = -2;

/** Below this, the copies into and out of the kernel cost more than the loop saves. */
const MIN_KERNEL_PIXELS = 48;

/** Makes byte `i` of each target pixel from byte `picks[i]` of its source pixel, XORed with `flips[i]`. */
export function rearrange(
  sourceSize: number,
  picks: readonly number[],
  flips: readonly number[] = [],
): ConvertRow {
  const targetSize = picks.length;
  if (sourceSize === targetSize && picks.every((pick, i) => pick === i && !flips[i])) {
    return (source, target, count) => target.set(source.subarray(0, count * sourceSize));
  }

  const byteByByte: ConvertRow = (source, target, count) => {
    for (let byte = 0; byte < targetSize; byte++) {
      const pick = picks[byte];
      const flip = flips[byte] ?? 0;
      if (pick === KEEP) continue;
      for (let i = 0, from = pick, to = byte; i < count; i++, from += sourceSize, to += targetSize) {
        target[to] = pick === ZERO ? flip : source[from] ^ flip;
      }
    }
  };
  if (sourceSize > 4 || picks.includes(KEEP)) return byteByByte;

  const pattern = new Uint8Array(32);
  for (let lane = 0; lane < 4 * targetSize; lane++) {
    const pick = picks[lane % targetSize];
    pattern[lane] = pick === ZERO ? 255 : Math.floor(lane / targetSize) * sourceSize + pick;
    pattern[16 + lane] = flips[lane % targetSize] ?? 0;
  }
  const inVectors = throughKernel(8 * sourceSize, 8 * targetSize, (kernel, input, output, count) => {
    // The pattern is read before any output is written, so the two can share their place.
    kernel.u8.set(pattern, output);
    kernel.run.rearrange(input, sourceSize, output, targetSize, count, output);
  });
  return (source, target, count) =>
    (count < MIN_KERNEL_PIXELS ? byteByByte : inVectors)(source, target, count);
}
