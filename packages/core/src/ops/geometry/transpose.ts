import { Transpose, transposePixels } from "@pillow-ts/pixels";
import type { Image } from "../../image.ts";
import { derive, pixelsOf } from "../access.ts";

export function transpose(im: Image, method: Transpose): Image {
  return derive(im, transposePixels(pixelsOf(im), method));
}
