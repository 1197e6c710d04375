import { countBytes, countInBins, type Extrema, mismatch, sampleExtrema } from "@pillow-ts/pixels";
import { type Args, bind, checkIntegers, checkNumbers, ValueError } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { pixelsOf } from "../access.ts";

export interface HistogramOptions {
  /** A 1 or L image. Only pixels where it is not 0 are counted. By default all count. */
  mask?: Image | null;
  /** The range that the 256 bins of an I, I;16 or F image cover. By default, that of its pixels. */
  extrema?: Readonly<Extrema> | null;
}

const HISTOGRAM = { name: "histogram", positional: ["mask", "extrema"] } as const;
export type HistogramArgs = Args<HistogramOptions, typeof HISTOGRAM.positional>;

export function histogram(im: Image, args: HistogramArgs): number[] {
  const { mask, extrema } = bind<HistogramOptions>(HISTOGRAM, args);
  const pixels = pixelsOf(im);
  const maskPixels = mask ? pixelsOf(mask, "mask") : null;
  if (mask && (mask.width !== im.width || mask.height !== im.height)) throw mismatch(im, mask);
  if (mask && mask.mode !== "1" && mask.mode !== "L") {
    throw new ValueError(`mode ${mask.mode} cannot mask a histogram; convert the mask to 1 or L`);
  }
  if (pixels.layout.sampleType === "uint8") return countBytes(pixels, maskPixels);
  if (mask)
    throw new ValueError(`a histogram of mode ${im.mode} cannot take a mask; convert the image to L first`);
  if (!extrema) return countInBins(pixels, sampleExtrema(pixels));
  const isFloat = im.mode === "F";
  return countInBins(
    pixels,
    isFloat ? checkNumbers(extrema, 2, "extrema").map(Math.fround) : checkIntegers(extrema, 2, "extrema"),
  );
}

export function entropy(im: Image, args: HistogramArgs): number {
  const counts = histogram(im, args);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === 0) return NaN;
  return counts.reduce(
    (bits, count) => (count === 0 ? bits : bits - (count / total) * Math.log2(count / total)),
    0,
  );
}
