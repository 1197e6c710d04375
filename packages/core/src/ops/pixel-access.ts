import {
  type ColorLike,
  fromInk,
  type Pixels,
  type PixelValue,
  readInk,
  toInk,
  writeInk,
} from "@pillow-ts/pixels";
import { IndexError, isSequence, type Point, show, ValueError } from "@pillow-ts/platform";
import { resolveColor } from "../color/ink.ts";
import type { Image } from "../image.ts";
import { writablePixelsOf } from "./access.ts";

/** Truncates a coordinate, and counts a negative one from the far edge. Returns -1 outside the image. */
function resolve(coordinate: number, length: number): number {
  if (typeof coordinate !== "number")
    throw new TypeError(`a coordinate must be a number, not ${show(coordinate)}`);
  const whole = Math.trunc(coordinate);
  const index = whole < 0 ? whole + length : whole;
  return index >= 0 && index < length ? index : -1;
}

function outside(pixels: Pixels, x: number, y: number): IndexError {
  return new IndexError(
    `[${x}, ${y}] lies outside an image of size ${show(pixels.size)}; pixels count from 0`,
  );
}

/** The ink of a colour in an image. In a palette image, an RGB colour is given an index. */
export function inkInImage(im: Image, color: ColorLike): number {
  const { mode, palette } = im;
  const value = resolveColor(color, mode);
  if (!palette || typeof value === "number" || !(value?.length === 3 || value?.length === 4))
    return toInk(value, mode);
  if (mode === "PA") return toInk([palette.getcolor(value.slice(0, 3), im), value[3] ?? 255], mode);
  return toInk(mode === "P" ? palette.getcolor(value, im) : value, mode);
}

/** Reads and writes single pixels. `load()` returns it. */
export class PixelAccess {
  readonly #image: Image;

  /** @internal */
  constructor(image: Image) {
    this.#image = image;
  }

  /** A pixel, as `getpixel` gives it. The result has the type that you declare for it. */
  get<Value extends PixelValue = PixelValue>(x: number, y: number): Value;
  get(x: number, y: number): PixelValue {
    const pixels = this.#image.im;
    const column = resolve(x, pixels.width);
    const row = resolve(y, pixels.height);
    if (column < 0 || row < 0) throw outside(pixels, x, y);
    return fromInk(readInk(pixels, column, row), pixels);
  }

  /** Sets a pixel, as `putpixel` does. */
  set(x: number, y: number, value: ColorLike): void {
    const pixels = this.#image.im;
    if (this.#image.readonly)
      throw new ValueError(
        "these pixels are shared or marked readonly; copy() the image first, or use putpixel",
      );
    const column = resolve(x, pixels.width);
    const row = resolve(y, pixels.height);
    if (column < 0 || row < 0) throw outside(pixels, x, y);
    writeInk(pixels, column, row, inkInImage(this.#image, value));
  }
}

function checkPoint(xy: Point): void {
  if (!isSequence(xy) || xy.length !== 2) throw new TypeError(`xy must be an array, [x, y], not ${show(xy)}`);
}

export function getpixel(im: Image, xy: Point): PixelValue {
  checkPoint(xy);
  return im.load().get(xy[0], xy[1]);
}

export function putpixel(im: Image, xy: Point, value: ColorLike): void {
  checkPoint(xy);
  writablePixelsOf(im);
  im.load().set(xy[0], xy[1], value);
}
