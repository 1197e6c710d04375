import { ditherKernel } from "@pillow-ts/kernels";
import { ImagePalette } from "../../palette/image-palette.ts";
import { paletteEntries, paletteLength } from "../../palette/lookup.ts";
import { allocate } from "../../storage/allocate.ts";
import type { Pixels } from "../../storage/pixels.ts";
import { mapPixels } from "../../storage/strips.ts";

/** Ten black entries, then the 216 colours whose bands are multiples of 51. */
export function webPalette(): ImagePalette {
  const bytes = new Uint8Array(3 * 226);
  for (let i = 0; i < 3 * 216; i++) bytes[30 + i] = 51 * (Math.floor(i / 3 / 6 ** (i % 3)) % 6);
  return new ImagePalette("RGB", bytes);
}

export function greyPalette(): ImagePalette {
  return new ImagePalette(
    "RGB",
    new Uint8Array(768).map((_, i) => i / 3),
  );
}

function diffuse(source: Pixels, mode: "1" | "P", kernel: ReturnType<typeof ditherKernel.acquire>): Pixels {
  const { width, height } = source;
  const errorBytes = 8 * (width + 1);
  const errors = kernel.reserve(errorBytes);
  kernel.u8.fill(0, errors, errors + errorBytes);
  const run = mode === "1" ? kernel.run.ditherToBilevel : kernel.run.ditherToPalette;
  return mapPixels(kernel, [source], allocate(mode, width, height), (count, output, input) => {
    run(width, count / width, output, input, errors);
  });
}

/** Floyd–Steinberg dithering of grey levels. */
export function ditherToBilevel(source: Pixels): Pixels {
  return diffuse(source, "1", ditherKernel.acquire());
}

/** The index in `palette` for each colour. */
export function mapToPalette(source: Pixels, palette: ImagePalette | null, dither: boolean): Pixels {
  const kernel = ditherKernel.acquire();
  kernel.run.usePalette(kernel.place(paletteEntries(palette)), paletteLength(palette));
  if (dither) return diffuse(source, "P", kernel);
  return mapPixels(kernel, [source], allocate("P", source.width, source.height), kernel.run.mapToPalette);
}
