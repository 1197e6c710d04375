import { type DitherFunctions, ditherKernel, type Kernel } from "@pillow-ts/kernels";
import { type ColorTable, paletteEntries, paletteLength } from "../color-table.ts";
import { allocateUncleared } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { mapPixels } from "../storage/strips.ts";

/** Ten black entries, then the 216 colours whose bands are multiples of 51. */
export function webPalette(): ColorTable {
  const bytes = new Uint8Array(3 * 226);
  for (let i = 0; i < 3 * 216; i++) bytes[30 + i] = 51 * (Math.floor(i / 3 / 6 ** (i % 3)) % 6);
  return { mode: "RGB", palette: bytes };
}

/** Pixels of room on both sides of each row, into which the kernel's staggered lanes stray. */
const MARGIN = 16;

/** Runs a kernel that dithers a few rows at once. Rows past the end of the image hold anything, and are dropped. */
function diffuse(source: Pixels, mode: "1" | "P", kernel: Kernel<DitherFunctions>): Pixels {
  const { width, height, pixelSize } = source;
  const target = allocateUncleared(mode, width, height);
  const [stripRows, errorSize] = mode === "1" ? [8, 2] : [4, 8];
  const stride = width + MARGIN;
  const reserve = (rows: number, size: number): number =>
    kernel.reserve((rows * stride + MARGIN) * size) + MARGIN * size;
  const [input, errors] = [reserve(stripRows, pixelSize), reserve(1, errorSize)];
  const output = mode === "1" ? input : reserve(stripRows, 1);
  kernel.u8.fill(0, errors, errors + stride * errorSize);

  for (let top = 0; top < height && width > 0; top += stripRows) {
    const rows = Math.min(stripRows, height - top);
    source.readRows(top, rows, kernel.u8, input, stride * pixelSize);
    if (mode === "1") kernel.run.ditherToBilevel(width, input, stride, errors);
    else kernel.run.ditherToPalette(width, input, stride, errors, output);
    target.writeRows(top, rows, kernel.u8, output, stride);
  }
  return target;
}

/** Floyd–Steinberg dithering of grey levels. */
export function ditherToBilevel(source: Pixels): Pixels {
  return diffuse(source, "1", ditherKernel.acquire());
}

/** The index in `palette` for each colour. */
export function mapToPalette(source: Pixels, palette: ColorTable | null, dither: boolean): Pixels {
  const kernel = ditherKernel.acquire();
  kernel.run.usePalette(kernel.place(paletteEntries(palette)), paletteLength(palette));
  if (dither) return diffuse(source, "P", kernel);
  return mapPixels(
    kernel,
    [source],
    allocateUncleared("P", source.width, source.height),
    kernel.run.mapToPalette,
  );
}
