import { composeKernel } from "@pillow-ts/kernels";
import { type Args, bind } from "../../arguments/bind.ts";
import { checkNumber } from "../../arguments/check.ts";
import { ValueError } from "../../errors.ts";
import type { Image } from "../../image.ts";
import { hasPalette } from "../../modes/layout.ts";
import { allocateUncleared, duplicate } from "../../storage/allocate.ts";
import { mapPixels } from "../../storage/strips.ts";
import { derive, mismatch, pixelsOf } from "../access.ts";

interface BlendOptions {
  /** 0 gives the first image and 1 the second. Beyond those, the result is extrapolated and clamped. */
  alpha: number;
}

const BLEND = { name: "blend", positional: ["alpha"], required: 1 } as const;
export type BlendArgs = Args<BlendOptions, typeof BLEND.positional>;

export function blend(im1: Image, im2: Image, args: BlendArgs): Image {
  const alpha = Math.fround(checkNumber(bind<BlendOptions>(BLEND, args).alpha, "alpha"));
  const [first, second] = [pixelsOf(im1, "im1"), pixelsOf(im2, "im2")];
  for (const { mode, layout } of [first, second]) {
    if (layout.sampleType === "uint8" && mode !== "1" && !hasPalette(mode)) continue;
    throw new ValueError(`image has wrong mode: ${mode} cannot be blended; convert it to L or RGB first`);
  }
  if (first.bands !== second.bands || first.width !== second.width || first.height !== second.height) {
    throw mismatch(first, second);
  }
  if (alpha === 0 || alpha === 1) return derive(im1, duplicate(alpha === 0 ? first : second));

  const kernel = composeKernel.acquire();
  const target = allocateUncleared(first.mode, first.width, first.height);
  mapPixels(kernel, [first, second], target, (count, output, a, b) =>
    kernel.run.blend(a, b, output, count * target.pixelSize, alpha),
  );
  return derive(im1, target);
}
