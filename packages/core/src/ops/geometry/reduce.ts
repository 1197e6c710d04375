import { coversImage, reducePixels, toBox } from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  type Box,
  checkInteger,
  checkIntegers,
  isSequence,
  type Size,
} from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive, pixelsOf } from "../access.ts";
import { copy } from "../crop.ts";

interface ReduceOptions {
  /** The region to reduce, in whole pixels. By default the whole image. */
  box?: Box | null;
}

const REDUCE = { name: "reduce", positional: ["box"] } as const;
export type ReduceArgs = Args<ReduceOptions, typeof REDUCE.positional>;

export function reduce(im: Image, factor: number | Size, args: ReduceArgs): Image {
  const options = bind<ReduceOptions>(REDUCE, args);
  const [x, y = x] = isSequence(factor)
    ? checkIntegers(factor, 2, "factor")
    : [checkInteger(factor, "factor")];
  const source = pixelsOf(im);
  const box = toBox(options.box == null ? [0, 0, ...source.size] : checkIntegers(options.box, 4, "box"));
  if (x === 1 && y === 1 && coversImage(box, source)) return copy(im);
  return derive(im, reducePixels(source, [x, y], box));
}
