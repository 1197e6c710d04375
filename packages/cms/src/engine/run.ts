import { mapPixels, type Pixels } from "@pillow-ts/core";
import { cmsKernel } from "@pillow-ts/kernels";
import { Flags, Intent } from "../constants.ts";
import { type Matrix, three } from "../icc/colorimetry.ts";
import { doublesOf } from "./formats.ts";
import { type Profile, type Recipe, withSession } from "./session.ts";
import type { Run } from "./tables.ts";

const hasSpareBand = ({ mode }: Pixels): boolean => mode === "RGBA" || mode === "RGBX" || mode === "LA";

/** Fills `target`, which has the size of `source` and may be the same, a strip at a time. */
export function transformPixels(recipe: Recipe, source: Pixels, target: Pixels): Pixels {
  return withSession((session) => {
    const { address, tables } = session.compile(recipe);
    const kernel = cmsKernel.acquire();
    const strip = (at: number, length: number): Uint8Array => kernel.u8.subarray(at, at + length);
    const throughLibrary: Run = (count, output, input) =>
      session.convert(
        address,
        count,
        strip(output, count * target.pixelSize),
        strip(input, count * source.pixelSize),
      );
    const convert = tables?.(kernel) ?? throughLibrary;
    return mapPixels(kernel, [source], target, (count, output, input) => {
      convert(count, output, input);
      if (hasSpareBand(source) && hasSpareBand(target)) kernel.run.copyAlpha(count, output, input);
      else if (target.pixelSize === 4 && target.mode !== "CMYK") kernel.run.makeOpaque(count, output);
    });
  });
}

/** XYZ of an RGB profile's full red, green and blue. */
export function measurePrimaries(profile: Profile): Matrix {
  return withSession((session) => {
    const { address } = session.compile({
      profiles: [profile, "XYZ"],
      formats: [doublesOf("RGB "), doublesOf("XYZ ")],
      intent: Intent.RELATIVE_COLORIMETRIC,
      flags: Flags.NOCACHE | Flags.NOOPTIMIZE,
    });
    const colors = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
    const bytes = new Uint8Array(colors.buffer);
    session.convert(address, 3, bytes, bytes);
    return three((band) => three((axis) => colors[3 * band + axis]));
  });
}
