import { getPacker } from "@pillow-ts/core/plugin";
import type { Pixels } from "@pillow-ts/core/public";
import { pngKernel } from "@pillow-ts/kernels";
import { Compressor, HISTORY_BYTES } from "./compressor.ts";
import { INDEXED, type PixelFormat, shapeStrip } from "./layout.ts";
import type { PngSaveOptions } from "./options.ts";

/** The zeros that the kernel takes for the pixel to the left of a row. */
const MARGIN_BYTES = 8;
/** Each strip costs a chunk and a table of codes, which would show in flat graphics if strips were smaller. */
const STRIP_BYTES = 1 << 20;

/** Filters and compresses an image. Each step gives the data of one chunk, in parts. */
export function* encodePixels(
  pixels: Pixels,
  { rawmode, colorType }: PixelFormat,
  options: PngSaveOptions,
): Generator<Uint8Array[], void> {
  const { width, height } = pixels;
  const packer = getPacker(pixels.mode, rawmode);
  const { length, stride, rows } = shapeStrip(packer.rawBytes(width), height, STRIP_BYTES);
  // The difference of two indices means nothing, so filters would only hide repeats.
  const isFiltered = colorType !== INDEXED;
  const choices = !isFiltered ? 1 : options.optimize ? 5 : 4;
  const compressor = new Compressor(options, isFiltered);

  for (let top = 0; top < height; top += rows) {
    const count = Math.min(rows, height - top);
    // The writer runs between strips, and may use the kernel itself.
    const kernel = pngKernel.acquire();
    const source = kernel.reserve((count + 1) * stride) + stride;
    const target = kernel.reserve(HISTORY_BYTES + count * (length + 1)) + HISTORY_BYTES;
    const { u8 } = kernel;
    for (let row = -1, at = source - stride; row < count; row++, at += stride) {
      u8.fill(0, at - MARGIN_BYTES, top + row < 0 ? at + length : at);
      if (top + row >= 0) packer.convert(pixels.row(top + row), u8.subarray(at, at + length), width);
    }
    kernel.run.filterRows(source, stride, target, count, length, packer.rawBytes(1), choices);
    yield compressor.compress(kernel, target, count, length + 1, top + count === height);
  }
}
