import { composeKernel } from "@pillow-ts/kernels";
import { type Args, bind } from "../../arguments/bind.ts";
import { checkIntegers, isSequence, show } from "../../arguments/check.ts";
import { ValueError } from "../../errors.ts";
import type { Image } from "../../image.ts";
import { allocateUncleared } from "../../storage/allocate.ts";
import type { Pixels } from "../../storage/pixels.ts";
import { mapPixels } from "../../storage/strips.ts";
import type { Box, Point } from "../../types.ts";
import { derive, mismatch, pixelsOf, writablePixelsOf } from "../access.ts";

function layer(lower: Pixels, upper: Pixels, inPlace: boolean): Pixels {
  if (lower.mode !== "RGBA" && lower.mode !== "LA") {
    throw new ValueError(
      `image has wrong mode: alpha_composite needs RGBA or LA, not ${lower.mode}; convert it first`,
    );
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

export function alphaComposite(im1: Image, im2: Image): Image {
  return derive(im1, layer(pixelsOf(im1, "im1"), pixelsOf(im2, "im2"), false));
}

export interface AlphaCompositeOptions {
  /** Where the overlay's corner goes. */
  dest?: Point;
  /** The corner, or the box, of the part of the overlay to use. */
  source?: Point | Box;
}

const ALPHA_COMPOSITE = { name: "alpha_composite", positional: ["dest", "source"] } as const;
export type AlphaCompositeArgs = Args<AlphaCompositeOptions, typeof ALPHA_COMPOSITE.positional>;

export function alphaCompositeInPlace(im: Image, overlay: Image, args: AlphaCompositeArgs): void {
  const { dest = [0, 0], source = [0, 0] } = bind<AlphaCompositeOptions>(ALPHA_COMPOSITE, args);
  if (!isSequence(dest) || dest.length !== 2) throw new ValueError(`dest must be [x, y], not ${show(dest)}`);
  if (!isSequence(source) || ![2, 4].includes(source.length) || Math.min(...source) < 0) {
    throw new ValueError(`source must be 2 or 4 numbers that are not negative, not ${show(source)}`);
  }
  const [x, y] = checkIntegers(dest, 2, "dest");
  const whole = pixelsOf(overlay, "the overlay");
  const [left, top, right = whole.width, bottom = whole.height] = source;
  const isWhole = left === 0 && top === 0 && right === whole.width && bottom === whole.height;
  const upper = isWhole ? whole : overlay.crop([left, top, right, bottom]).im;

  const target = writablePixelsOf(im);
  if (x === 0 && y === 0 && upper.width === target.width && upper.height === target.height) {
    layer(target, upper, true);
  } else {
    const region = layer(im.crop([x, y, x + upper.width, y + upper.height]).im, upper, true);
    target.blit(region, x, y);
    region.release();
  }
  if (!isWhole) upper.release();
}
