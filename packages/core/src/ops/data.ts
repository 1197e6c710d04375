import { fromInk, type Mode, Pixels, type PixelValue, readInk, toInk, writeInk } from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  checkArrayFits,
  checkNumber,
  clampByte,
  isSequence,
  show,
  truncateToInt32,
  tupleBytes,
} from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { pixelsOf, writablePixelsOf } from "./access.ts";

interface GetDataOptions {
  /** The index of one band to return. By default, all. */
  band?: number | null;
}

interface PutDataOptions {
  /** Multiplies each value of a single-band image. By default 1. */
  scale?: number;
  /** Is added after `scale`. By default 0. */
  offset?: number;
}

/** A value for each pixel, or the `im` of another image. */
export type PixelData = ArrayLike<number | readonly number[]> | Pixels;

const GETDATA = { name: "get_flattened_data", positional: ["band"] } as const;
const PUTDATA = { name: "putdata", positional: ["scale", "offset"] } as const;
export type GetDataArgs = Args<GetDataOptions, typeof GETDATA.positional>;
export type PutDataArgs = Args<PutDataOptions, typeof PUTDATA.positional>;

export function getdata(im: Image, args: GetDataArgs): PixelValue[] {
  const { band } = bind<GetDataOptions>(GETDATA, args);
  return valuesOf(pixelsOf(band == null ? im : im.getchannel(band)));
}

function valuesOf(pixels: Pixels): PixelValue[] {
  checkArrayFits(
    pixels.width * pixels.height,
    pixels.bands > 1 ? tupleBytes(pixels.bands) : 0,
    "use toArray() or tobytes(), which give typed arrays",
  );
  const values: PixelValue[] = [];
  for (let y = 0; y < pixels.height; y++) {
    for (let x = 0; x < pixels.width; x++) values.push(fromInk(readInk(pixels, x, y), pixels));
  }
  return values;
}

function sampleToInk(sample: number, mode: Mode): number {
  if (mode === "F") return toInk(sample, mode);
  if (mode === "I") return truncateToInt32(sample);
  if (!mode.startsWith("I;16")) return clampByte(sample) | 0;
  // Pillow clamps the two bytes separately.
  const whole = truncateToInt32(sample);
  return toInk(clampByte(whole % 256) | (clampByte(whole >> 8) << 8), mode);
}

export function putdata(im: Image, values: PixelData, args: PutDataArgs): void {
  const { scale = 1, offset = 0 } = bind<PutDataOptions>(PUTDATA, args);
  const data = values instanceof Pixels ? valuesOf(values) : values;
  if (!isSequence(data)) throw new TypeError(`data must be an array of pixel values, not ${show(data)}`);
  const pixels = writablePixelsOf(im);
  const { width, height, mode, bands } = pixels;
  if (data.length > width * height) {
    throw new TypeError(
      `${data.length} values are more than the ${width * height} pixels can take; for raw bytes use frombytes`,
    );
  }
  for (let i = 0, y = 0; i < data.length; y++) {
    for (let x = 0; x < width && i < data.length; x++, i++) {
      const ink =
        bands > 1
          ? toInk(data[i], mode)
          : sampleToInk(checkNumber(data[i], "each value") * scale + offset, mode);
      writeInk(pixels, x, y, ink);
    }
  }
}
