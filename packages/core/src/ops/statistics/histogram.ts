import { bandsKernel } from "@pillow-ts/kernels";
import { type Args, bind } from "../../arguments/bind.ts";
import { checkIntegers, checkNumbers } from "../../arguments/check.ts";
import { ValueError } from "../../errors.ts";
import type { Image } from "../../image.ts";
import type { Pixels } from "../../storage/pixels.ts";
import { readSamples } from "../../storage/samples.ts";
import { visitStrips } from "../../storage/strips.ts";
import { mismatch, pixelsOf } from "../access.ts";
import { type Extrema, sampleExtrema } from "./extrema.ts";

export interface HistogramOptions {
  /** A 1 or L image. Only pixels where it is not 0 are counted. */
  mask?: Image | null;
  /** The range that the 256 bins of an I, I;16 or F image cover. By default, that of its pixels. */
  extrema?: Readonly<Extrema> | null;
}

const HISTOGRAM = { name: "histogram", positional: ["mask", "extrema"] } as const;
export type HistogramArgs = Args<HistogramOptions, typeof HISTOGRAM.positional>;

function countBytes(pixels: Pixels, mask: Pixels | null): number[] {
  const kernel = bandsKernel.acquire();
  const tables = kernel.place(new Uint32Array(1024));
  visitStrips(kernel, mask ? [pixels, mask] : [pixels], pixels, (_, rows, [input, maskAt]) => {
    if (mask) kernel.run.countMasked(input, pixels.pixelSize, maskAt, rows * pixels.width, tables);
    else kernel.run.countBytes(input, rows * pixels.rowBytes, tables, pixels.bands !== 3);
  });
  const counts = new Uint32Array(kernel.u8.buffer, tables, 1024);
  // Under a mask, Pillow reports the first band of a two-band image twice.
  const bandOffsets = mask && pixels.bands === 2 ? [0, 0] : pixels.layout.bandOffsets;
  const histogram = new Array<number>(256 * pixels.bands);
  for (let i = 0; i < histogram.length; i++) {
    histogram[i] =
      pixels.bands > 1
        ? counts[256 * bandOffsets[i >> 8] + (i & 255)]
        : counts[i] + counts[256 + i] + counts[512 + i] + counts[768 + i];
  }
  return histogram;
}

function countInBins(pixels: Pixels, [lowest, highest]: number[]): number[] {
  const counts = new Array<number>(256).fill(0);
  if (!(lowest < highest)) return counts;
  // Single precision decides which bin a sample on an edge falls in.
  const scale = Math.fround(255 / Math.fround(highest - lowest));
  const samples = new Float64Array(pixels.width);
  for (let y = 0; y < pixels.height; y++) {
    readSamples(pixels, y, samples);
    for (let x = 0; x < samples.length; x++) {
      const bin = Math.fround(Math.fround(samples[x] - lowest) * scale);
      if (bin > -1 && bin < 256) counts[bin | 0]++;
    }
  }
  return counts;
}

export function histogram(im: Image, args: HistogramArgs): number[] {
  const { mask, extrema } = bind<HistogramOptions>(HISTOGRAM, args);
  const pixels = pixelsOf(im);
  const maskPixels = mask ? pixelsOf(mask, "mask") : null;
  if (mask && (mask.width !== im.width || mask.height !== im.height)) throw mismatch(im, mask);
  if (mask && mask.mode !== "1" && mask.mode !== "L") {
    throw new ValueError(`bad transparency mask: its mode is ${mask.mode}, not 1 or L`);
  }
  if (pixels.layout.sampleType === "uint8") return countBytes(pixels, maskPixels);
  if (mask) throw new ValueError(`image has wrong mode: a histogram of ${im.mode} cannot take a mask`);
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
