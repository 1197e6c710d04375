import type { Pixels } from "./pixels.ts";

// Rows of single-band images as plain numbers, so that one loop serves L, I;16, I and F alike.

/** Reads row `y` into `samples`. */
export function readSamples(pixels: Pixels, y: number, samples: Float64Array): void {
  const { sampleType } = pixels.layout;
  if (sampleType === "float32") return samples.set(pixels.floatRow(y));
  if (sampleType === "int32") return samples.set(pixels.wordRow(y));
  const row = pixels.row(y);
  if (sampleType === "uint8") return samples.set(row);
  const high = pixels.mode === "I;16B" ? 0 : 1;
  for (let x = 0; x < pixels.width; x++) samples[x] = (row[2 * x + high] << 8) | row[2 * x + 1 - high];
}

/** Writes row `y` from the first `width` samples. Integer modes truncate and wrap, so round and clamp first. */
export function writeSamples(pixels: Pixels, y: number, samples: Float64Array): void {
  const { sampleType } = pixels.layout;
  const used = samples.subarray(0, pixels.width);
  if (sampleType === "float32") return pixels.floatRow(y).set(used);
  if (sampleType === "int32") return pixels.wordRow(y).set(used);
  const row = pixels.row(y);
  if (sampleType === "uint8") return row.set(used);
  const high = pixels.mode === "I;16B" ? 0 : 1;
  for (let x = 0; x < used.length; x++) {
    row[2 * x + high] = used[x] >> 8;
    row[2 * x + 1 - high] = used[x];
  }
}
