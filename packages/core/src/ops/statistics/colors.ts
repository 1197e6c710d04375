import { type ColorCount, countInks } from "@pillow-ts/pixels";
import { type Args, bind, checkInteger } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { pixelsOf } from "../access.ts";

interface GetColorsOptions {
  /** With more colours than this, the result is null. By default 256. */
  maxcolors?: number;
}

const GETCOLORS = { name: "getcolors", positional: ["maxcolors"] } as const;
export type GetColorsArgs = Args<GetColorsOptions, typeof GETCOLORS.positional>;

export function getcolors(im: Image, args: GetColorsArgs): ColorCount[] | null {
  const maxcolors = checkInteger(bind<GetColorsOptions>(GETCOLORS, args).maxcolors ?? 256, "maxcolors");
  const pixels = pixelsOf(im);
  if (maxcolors < 0) return null;
  if (pixels.pixelSize > 1) return countInks(pixels, maxcolors);
  const colors = im.histogram().flatMap((count, level): ColorCount[] => (count > 0 ? [[count, level]] : []));
  return colors.length > maxcolors ? null : colors;
}
