import { bandsKernel } from "@pillow-ts/kernels";
import type { Pixels } from "../storage/pixels.ts";
import { readSamples } from "../storage/samples.ts";
import { visitStrips } from "../storage/strips.ts";

export type Extrema = [lowest: number, highest: number];

export function sampleExtrema(pixels: Pixels): Extrema {
  const samples = new Float64Array(pixels.width);
  let [lowest, highest] = [0, 0];
  for (let y = 0; y < pixels.height; y++) {
    readSamples(pixels, y, samples);
    if (y === 0) lowest = highest = samples[0];
    for (let x = 0; x < samples.length; x++) {
      if (samples[x] < lowest) lowest = samples[x];
      if (samples[x] > highest) highest = samples[x];
    }
  }
  return [lowest, highest];
}

export function byteExtrema(pixels: Pixels): Extrema[] {
  const kernel = bandsKernel.acquire();
  const at = kernel.place(new Uint8Array(32).fill(255, 0, 16));
  const ofBand = (byte: number): Extrema => {
    const lanes = (start: number): Uint8Array =>
      kernel.u8.subarray(start, start + 16).filter((_, lane) => lane % pixels.pixelSize === byte);
    return [Math.min(...lanes(at)), Math.max(...lanes(at + 16))];
  };
  visitStrips(kernel, [pixels], pixels, (_, rows, [input]) =>
    kernel.run.widenExtrema(input, rows * pixels.rowBytes, at),
  );
  return pixels.layout.bandOffsets.map(ofBand);
}
