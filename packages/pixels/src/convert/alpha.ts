import { convertKernel } from "@pillow-ts/kernels";
import { checkInteger, checkIntegers, isSequence } from "@pillow-ts/platform";
import type { Mode } from "../modes/layout.ts";
import { allocate } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { mapPixels } from "../storage/strips.ts";
import { route } from "./pixels.ts";
import { chain, stripCapacity } from "./steps.ts";

/** PA pixels from P indices and the alpha of RGBA pixels. */
export function indicesWithAlpha(indices: Pixels, colors: Pixels): Pixels {
  const kernel = convertKernel.acquire();
  return mapPixels(kernel, [indices, colors], allocate("PA", ...colors.size), kernel.run.spreadWithAlpha);
}

/** Converts to a mode with alpha, in which the pixels that equal `key` are clear. */
export function convertWithKey(source: Pixels, mode: Mode, key: unknown): Pixels {
  const bands = isSequence(key)
    ? checkIntegers(key, 3, "transparency")
    : [checkInteger(key, "transparency"), 0, 0];
  const [red, green, blue] = bands.map((band) => band & 255);
  const isColor = source.mode === "RGB";
  const color = isColor ? red | (green << 8) | (blue << 16) : red * 0x010101;
  const clear = mode.endsWith("a") ? 0 : color;

  const kernel = convertKernel.acquire();
  const convert = chain(kernel, route(source.mode, mode), stripCapacity(source));
  return mapPixels(kernel, [source], allocate(mode, source.width, source.height), (count, output, input) => {
    convert(count, output, input);
    kernel.run.replaceKey(count, output, isColor ? input : output, color, clear);
  });
}
