import { allocateUncleared } from "@pillow-ts/pixels";
import { checkInteger, modulo } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive, pixelsOf } from "../access.ts";

/** Shifts an image, wrapping round at the edges. */
export function offset(im: Image, xoffset: number, yoffset: number): Image {
  const source = pixelsOf(im);
  const { mode, width, height } = source;
  const x = modulo(checkInteger(xoffset, "xoffset"), width || 1);
  const y = modulo(checkInteger(yoffset, "yoffset"), height || 1);
  const target = allocateUncleared(mode, width, height);
  for (const left of [x, x - width]) for (const top of [y, y - height]) target.blit(source, left, top);
  return derive(im, target);
}
