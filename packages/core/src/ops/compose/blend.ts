import { blendPixels, hasPalette, mismatch } from "@pillow-ts/pixels";
import { type Args, bind, checkNumber, ValueError } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive, pixelsOf } from "../access.ts";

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
    throw new ValueError(`mode ${mode} cannot be blended; convert it to L or RGB first`);
  }
  if (first.bands !== second.bands || first.width !== second.width || first.height !== second.height) {
    throw mismatch(first, second);
  }
  return derive(im1, blendPixels(first, second, alpha));
}
