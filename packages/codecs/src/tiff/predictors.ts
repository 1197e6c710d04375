// A predictor stores each sample as its difference from the one to its left, which compresses better.

import { bytesIn, type Rows, type Scratch } from "./compressions.ts";
import { Predictor } from "./constants.ts";

export interface Prediction {
  predictor: number;
  bitsPerSample: number;
  /** In a pixel of one plane. */
  samples: number;
  /** The byte order of the file. */
  littleEndian: boolean;
}

export function canPredict({ predictor, bitsPerSample }: Prediction): boolean {
  if (predictor === Predictor.HORIZONTAL) return [8, 16, 32, 64].includes(bitsPerSample);
  return (
    predictor === Predictor.NONE || (predictor === Predictor.FLOAT && [16, 32, 64].includes(bitsPerSample))
  );
}

/** The float predictor lays a row out as planes of bytes, the most significant first. */
function forEachBytePlane(
  rows: Rows,
  size: number,
  littleEndian: boolean,
  move: (inSamples: number, inPlanes: number, count: number) => void,
): void {
  const count = rows.rowBytes / size;
  for (let at = 0; at < bytesIn(rows); at += rows.rowBytes) {
    for (let plane = 0; plane < size; plane++)
      move(at + (littleEndian ? size - 1 - plane : plane), at + plane * count, count);
  }
}

/** Returns the rows with their true samples, in the file's byte order. */
export function undoPrediction(kernel: Scratch, rows: Rows, prediction: Prediction): Rows {
  const { predictor, bitsPerSample, samples, littleEndian } = prediction;
  const { address, rowBytes, count } = rows;
  const size = bitsPerSample / 8;
  if (predictor === Predictor.HORIZONTAL) {
    const swaps = size > 1 && !littleEndian;
    if (swaps) kernel.run.swapBytes(address, bytesIn(rows), size);
    kernel.run.accumulate(address, rowBytes, count, size, size * samples);
    if (swaps) kernel.run.swapBytes(address, bytesIn(rows), size);
  }
  if (predictor !== Predictor.FLOAT) return rows;
  const target = kernel.reserve(bytesIn(rows));
  kernel.run.accumulate(address, rowBytes, count, 1, samples);
  forEachBytePlane(rows, size, littleEndian, (to, from, length) =>
    kernel.run.interleave(address + from, target + to, length, 1, size),
  );
  return { ...rows, address: target };
}

/** Takes rows of little-endian samples, and returns them as the file stores them. */
export function applyPrediction(kernel: Scratch, rows: Rows, prediction: Prediction): Rows {
  const { predictor, bitsPerSample, samples, littleEndian } = prediction;
  const { address, rowBytes, count } = rows;
  const size = bitsPerSample / 8;
  const other = predictor === Predictor.NONE ? address : kernel.reserve(bytesIn(rows));
  if (predictor === Predictor.FLOAT) {
    forEachBytePlane(rows, size, true, (from, to, length) =>
      kernel.run.separate(address + from, other + to, length, size),
    );
    kernel.run.differentiate(other, address, rowBytes, count, 1, samples);
    return rows;
  }
  if (predictor === Predictor.HORIZONTAL)
    kernel.run.differentiate(address, other, rowBytes, count, size, size * samples);
  if (size > 1 && !littleEndian) kernel.run.swapBytes(other, bytesIn(rows), size);
  return { ...rows, address: other };
}
