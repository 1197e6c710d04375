import { layoutOf, lookUpSamples, mapSamples, type Mode, toWhole } from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  checkNumber,
  clamp,
  clampByte,
  isSequence,
  show,
  truncateToInt32,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive, pixelsOf } from "../access.ts";

/** An object that `Image.point` hands the image to. */
export abstract class ImagePointHandler {
  /** Returns the mapped image. */
  abstract point(im: Image): Image;
}

/** 256 values for each band, or a function of a sample. */
export type PointTable = ArrayLike<number> | ((value: number) => number | boolean) | ImagePointHandler;

interface PointOptions {
  /**
   * The mode of the result. It can differ for one-byte images, and from I to L with 65,536 values. By default the
   * image's own.
   */
  mode?: Mode | null;
}

const POINT = { name: "point", positional: ["mode"] } as const;
export type PointArgs = Args<PointOptions, typeof POINT.positional>;

/** As in Python, true and false count as 1 and 0. */
function toEntry(value: unknown): number {
  return typeof value === "boolean" ? Number(value) : checkNumber(value, "each value of a point table");
}

export function point(im: Image, lut: PointTable, args: PointArgs): Image {
  const source = pixelsOf(im);
  const mode = bind<PointOptions>(POINT, args).mode ?? source.mode;
  if (lut instanceof ImagePointHandler) return lut.point(im);
  if (typeof lut === "function" && source.layout.sampleType !== "uint8") {
    const convert = source.mode === "F" ? Number : truncateToInt32;
    return derive(
      im,
      mapSamples(source, source.mode, (value) => convert(toEntry(lut(value)))),
    );
  }
  if (typeof lut !== "function" && !isSequence(lut)) {
    throw new TypeError(`lut must be an array or a function, not ${show(lut)}`);
  }

  const narrows = source.mode === "I" && mode === "L";
  const { pixelSize, bandNames } = layoutOf(mode);
  const supported = source.pixelSize === 1 ? pixelSize !== 2 : source.bands > 1 && mode === source.mode;
  if (!narrows && !supported)
    throw new ValueError(
      `a table cannot map mode ${source.mode} to ${mode}; pass a function and no mode, or convert the image first`,
    );

  const length = narrows ? 65536 : 256 * bandNames.length;
  const levels =
    typeof lut === "function" ? Array.from({ length: 256 }, (_, value) => toEntry(lut(value))) : null;
  const entries = levels ? bandNames.flatMap(() => levels) : Array.from(lut as ArrayLike<unknown>, toEntry);
  if (entries.length !== length) {
    throw new ValueError(
      `lut has ${entries.length} entries; give ${length}, one for each level of each band`,
    );
  }
  if (!narrows) return derive(im, lookUpSamples(source, mode, entries));
  const bytes = entries.map((entry) => clampByte(toWhole(entry)));
  return derive(
    im,
    mapSamples(source, mode, (value) => bytes[clamp(value, 0, 65535)]),
  );
}
