import { bandsKernel } from "@pillow-ts/kernels";
import type { Pixels } from "../storage/pixels.ts";
import { readSamples } from "../storage/samples.ts";
import { visitStrips } from "../storage/strips.ts";

export function countBytes(pixels: Pixels, mask: Pixels | null): number[] {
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

export function countInBins(pixels: Pixels, [lowest, highest]: number[]): number[] {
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
