import { allocateUncleared, type Pixels } from "@pillow-ts/core";
import { type ConvolveFunctions, convolveKernel, type Kernel } from "@pillow-ts/kernels";
import { Tiles } from "./tiles.ts";
import { toWholeWeights, type WholeWeights } from "./whole-weights.ts";

/** Computes the output for a tile of so many rows. */
type Convolver = (height: number) => void;

interface Job {
  kernel: Kernel<ConvolveFunctions>;
  tiles: Tiles;
  /** For each weight, the bytes from a pixel to the one that it weighs. */
  distances: number[];
}

function integerConvolver({ kernel, tiles, distances }: Job, whole: WholeWeights): Convolver {
  const { weights, bias, multiplier, shift } = whole;
  const table: number[] = [];
  for (const weight of new Set(weights)) {
    const taps = distances.filter((_, i) => weights[i] === weight);
    if (weight !== 0) table.push(weight, taps.length, ...taps);
  }
  const groups = kernel.place(new Int32Array(table));
  const end = groups + 4 * table.length;
  const { input, output, stride } = tiles;
  return (height) =>
    kernel.run.convolveIntegers(input, output, height * stride, groups, end, bias, multiplier, shift);
}

function floatConvolver(
  { kernel, tiles, distances }: Job,
  source: Pixels,
  weights: number[],
  bias: number,
): Convolver {
  const sampleSize = source.bands === 1 ? source.pixelSize : 1;
  const bigEndian = source.mode === "I;16B";
  // The bytes of floats for each byte of the tile.
  const growth = source.bands === 3 ? 3 : 4 / sampleSize;
  const size = Math.sqrt(weights.length);
  const weightBits = new Int32Array(new Float32Array(weights).buffer);
  const table: number[] = [];
  for (let first = 0; first < weights.length; first += size) {
    const taps: number[] = [];
    for (let i = first; i < first + size; i++)
      if (weights[i] !== 0) taps.push(distances[i] * growth, weightBits[i]);
    if (taps.length > 0) table.push(taps.length / 2, ...taps);
  }
  const rows = kernel.place(new Int32Array(table));
  const end = rows + 4 * table.length;
  const { corner, input, inputBytes, output, stride } = tiles;
  const floats = kernel.reserve(inputBytes * growth);
  const centre = floats + (input - corner) * growth;
  if (source.bands === 3) {
    const packed = kernel.reserve(inputBytes);
    return (height) => {
      const pixels = (height * stride) / 4;
      kernel.run.widenThreeBands(corner, floats, inputBytes / 4);
      kernel.run.convolveFloats(centre, packed, 3 * pixels, rows, end, bias, 1, false);
      kernel.run.widenRgb(packed, output, pixels);
    };
  }
  return (height) => {
    const count = (height * stride) / sampleSize;
    kernel.run.widenSamples(corner, floats, inputBytes / sampleSize, sampleSize, bigEndian);
    kernel.run.convolveFloats(centre, output, count, rows, end, bias, sampleSize, bigEndian);
  };
}

/**
 * Convolves an image of integer samples, no smaller than the kernel, with a square of 32-bit float weights
 * whose first row is the lowest. The border, where the kernel does not fit, stays as it is.
 */
export function convolve(source: Pixels, weights: number[], offset: number): Pixels {
  const size = Math.sqrt(weights.length);
  const margin = size >> 1;
  const kernel = convolveKernel.acquire();
  const tiles = new Tiles(kernel, source, margin, "anything");
  const distances = weights.map(
    (_, i) => (margin - Math.floor(i / size)) * tiles.stride + ((i % size) - margin) * source.pixelSize,
  );
  const job = { kernel, tiles, distances };
  const bias = Math.fround(Math.fround(offset) + 0.5);
  const whole = source.layout.sampleType === "uint8" ? toWholeWeights(weights, bias) : null;
  const run = whole ? integerConvolver(job, whole) : floatConvolver(job, source, weights, bias);
  return tiles.map(allocateUncleared(source.mode, source.width, source.height), (tile) => {
    run(tile.height);
    tiles.keepBorder(tile);
  });
}
