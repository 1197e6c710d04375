import type { Kernel } from "@pillow-ts/kernels";
import type { Pixels } from "./pixels.ts";

/** Pixels in a strip: few enough that inputs and output stay in the processor's cache. */
const STRIP_PIXELS = 16384;

export function rowsPerStrip(width: number, height: number): number {
  return Math.max(1, Math.min(height, Math.floor(STRIP_PIXELS / Math.max(1, width))));
}

/**
 * Copies the top left `width` × `height` pixels of each source into scratch, a strip at a time with no
 * gaps between rows, and calls `visit` with the strip's rows and the address of each source's copy.
 */
export function visitStrips(
  kernel: Kernel<unknown>,
  sources: readonly Pixels[],
  { width, height }: { width: number; height: number },
  visit: (top: number, rows: number, addresses: readonly number[]) => void,
): void {
  if (width === 0) return;
  const stripRows = rowsPerStrip(width, height);
  const addresses = sources.map((source) => kernel.reserve(stripRows * width * source.pixelSize));
  for (let top = 0; top < height; top += stripRows) {
    const rows = Math.min(stripRows, height - top);
    sources.forEach((source, i) => {
      source.readRows(top, rows, kernel.u8, addresses[i], width * source.pixelSize, 0, width);
    });
    visit(top, rows, addresses);
  }
}

/**
 * Fills `target` with a kernel whose output pixel depends only on the source pixels at the same place.
 * `run` gets the number of pixels in a strip, then the addresses of its output and of each input.
 */
export function mapPixels(
  kernel: Kernel<unknown>,
  sources: readonly Pixels[],
  target: Pixels,
  run: (count: number, output: number, ...inputs: number[]) => void,
): Pixels {
  const output = kernel.reserve(rowsPerStrip(target.width, target.height) * target.rowBytes);
  visitStrips(kernel, sources, target, (top, rows, inputs) => {
    run(rows * target.width, output, ...inputs);
    target.writeRows(top, rows, kernel.u8, output);
  });
  return target;
}
