import { bandsKernel } from "@pillow-ts/kernels";
import type { Mode } from "../modes/layout.ts";
import { allocateUncleared, duplicate } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { mapPixels, rowsPerStrip, visitStrips } from "../storage/strips.ts";

/** Joins planes of one size, one for each band of `mode`. */
export function mergeBands(mode: Mode, planes: readonly Pixels[]): Pixels {
  const [first] = planes;
  if (planes.length === 1) return duplicate(first).relabel(mode);

  const kernel = bandsKernel.acquire();
  const target = allocateUncleared(mode, first.width, first.height);
  mapPixels(kernel, planes, target, (count, output, a, b, c, d) => {
    if (planes.length === 2) kernel.run.interleave(output, count, a, a, a, b);
    else kernel.run.interleave(output, count, a, b, c, d ?? c);
  });
  return target;
}

/** Replaces the last band with an L plane, or with one level. */
export function setAlphaBand(target: Pixels, alpha: Pixels | number): void {
  const { width, height } = target;
  const [planes, level] = typeof alpha === "number" ? [[], alpha] : [[alpha], 0];
  const kernel = bandsKernel.acquire();
  const constant = kernel.place(new Uint8Array(rowsPerStrip(width, height) * width).fill(level));
  mapPixels(kernel, [target, ...planes], target, (count, output, pixels, samples) =>
    kernel.run.insertBand(pixels, samples ?? constant, output, count),
  );
}

/** Copies bands, by index, each into pixels of its own. */
export function extractBands(source: Pixels, bands: readonly number[]): Pixels[] {
  const { width, height, layout } = source;
  if (source.bands === 1) return [duplicate(source)];
  const planes = bands.map(() => allocateUncleared("L", width, height));
  const kernel = bandsKernel.acquire();
  const output = kernel.reserve(rowsPerStrip(width, height) * width);
  visitStrips(kernel, [source], source, (top, rows, [input]) => {
    bands.forEach((band, i) => {
      kernel.run.extractBand(input, layout.bandOffsets[band], output, rows * width);
      planes[i].writeRows(top, rows, kernel.u8, output);
    });
  });
  return planes;
}
