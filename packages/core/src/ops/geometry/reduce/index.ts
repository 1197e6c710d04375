import { type Args, bind } from "../../../arguments/bind.ts";
import { checkInteger, checkIntegers, isSequence, show } from "../../../arguments/check.ts";
import { ValueError } from "../../../errors.ts";
import type { Image } from "../../../image.ts";
import { allocateUncleared } from "../../../storage/allocate.ts";
import type { Pixels } from "../../../storage/pixels.ts";
import type { Box, Size } from "../../../types.ts";
import { derive, pixelsOf } from "../../access.ts";
import { copy } from "../../crop.ts";
import { applyAlphaSteps, premultipliedMode } from "../alpha.ts";
import { isIndexed } from "../formats.ts";
import { checkRegion, coversImage, toBox } from "../region.ts";
import { averageBytes } from "./bytes.ts";
import { averageNumbers } from "./numbers.ts";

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

/** Averages cells of `factor` pixels. Those at the right and lower edges may be smaller. */
export function reducePixels(source: Pixels, factor: Size, box: Box): Pixels {
  const { mode } = source;
  const [left, top, right, bottom] = box;
  if (factor[0] < 1 || factor[1] < 1) throw new ValueError(`scale must be > 0, not ${show(factor)}`);
  checkRegion(box, source.size, { mayBeEmpty: false });
  const isCrop = factor[0] === 1 && factor[1] === 1;
  if (!isCrop && (isIndexed(mode) || source.pixelSize === 2)) {
    const advice = isIndexed(mode)
      ? "convert it to L or RGB"
      : "convert it to I, or resize with reducing_gap: null";
    throw new ValueError(`image has wrong mode: ${mode} cannot be reduced; ${advice}`);
  }

  const target = allocateUncleared(
    mode,
    Math.ceil((right - left) / factor[0]),
    Math.ceil((bottom - top) / factor[1]),
  );
  const hasAlpha = premultipliedMode(mode) !== null;
  if (isCrop) {
    target.blit(source, -left, -top);
    return applyAlphaSteps(target, { premultiply: hasAlpha, unpremultiply: hasAlpha });
  }
  if (source.layout.sampleType === "uint8") averageBytes(source, target, factor, box, hasAlpha);
  else averageNumbers(source, target, factor, box);
  return target;
}
