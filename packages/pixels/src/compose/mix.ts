import { composeKernel } from "@pillow-ts/kernels";
import { ValueError } from "@pillow-ts/platform";
import { mismatch } from "../mismatch.ts";
import { allocateUncleared, duplicate } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { mapPixels } from "../storage/strips.ts";

/** Lays `upper` over `lower`. */
export function layerPixels(lower: Pixels, upper: Pixels, inPlace: boolean): Pixels {
  if (lower.mode !== "RGBA" && lower.mode !== "LA") {
    throw new ValueError(`alpha_composite needs RGBA or LA, not ${lower.mode}; convert it first`);
  }
  if (lower.mode !== upper.mode || lower.width !== upper.width || lower.height !== upper.height) {
    throw mismatch(lower, upper);
  }
  const kernel = composeKernel.acquire();
  const target = inPlace ? lower : allocateUncleared(lower.mode, lower.width, lower.height);
  return mapPixels(kernel, [lower, upper], target, (count, output, under, over) =>
    kernel.run.alphaComposite(under, over, output, count),
  );
}

/** Interpolates between 8-bit pixels of one size. */
export function blendPixels(first: Pixels, second: Pixels, alpha: number): Pixels {
  if (alpha === 0 || alpha === 1) return duplicate(alpha === 0 ? first : second);

  const kernel = composeKernel.acquire();
  const target = allocateUncleared(first.mode, first.width, first.height);
  mapPixels(kernel, [first, second], target, (count, output, a, b) =>
    kernel.run.blend(a, b, output, count * target.pixelSize, alpha),
  );
  return target;
}
