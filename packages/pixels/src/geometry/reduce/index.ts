import { type Box, show, type Size, ValueError } from "@pillow-ts/platform";
import { allocateUncleared } from "../../storage/allocate.ts";
import type { Pixels } from "../../storage/pixels.ts";
import { applyAlphaSteps, premultipliedMode } from "../alpha.ts";
import { isIndexed } from "../formats.ts";
import { checkRegion } from "../region.ts";
import { averageBytes } from "./bytes.ts";
import { averageHalfwords } from "./halfwords.ts";
import { averageNumbers } from "./numbers.ts";

/** Averages cells of `factor` pixels. Those at the right and lower edges may be smaller. */
export function reducePixels(source: Pixels, factor: Size, box: Box): Pixels {
  const { mode } = source;
  const [left, top, right, bottom] = box;
  if (factor[0] < 1 || factor[1] < 1)
    throw new ValueError(`cannot reduce by ${show(factor)}; use factors of 1 or more`);
  checkRegion(box, source.size, { mayBeEmpty: false });
  const isCrop = factor[0] === 1 && factor[1] === 1;
  if (!isCrop && isIndexed(mode))
    throw new ValueError(`mode ${mode} cannot be reduced, as its values do not mix; convert it to L or RGB`);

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
  else if (source.pixelSize === 2) averageHalfwords(source, target, factor, box);
  else averageNumbers(source, target, factor, box);
  return target;
}
