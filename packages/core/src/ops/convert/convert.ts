import {
  convertPixels,
  convertWithKey,
  Dither,
  hasPalette,
  indicesWithAlpha,
  type Mode,
  Palette,
  webPalette,
} from "@pillow-ts/pixels";
import { type Args, bind, checkInteger } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { ImagePalette } from "../../palette/image-palette.ts";
import { wedge } from "../../palette/presets.ts";
import { derive, pixelsOf, wrap } from "../access.ts";
import { copy } from "../crop.ts";
import { convertByMatrix } from "./matrix.ts";
import { quantize } from "./quantize.ts";
import { convertKey, keyBecomesAlpha, paletteWithAlpha, setKey } from "./transparency.ts";

interface ConvertOptions {
  /** By default a P image goes to the mode of its palette, and any other is copied. */
  mode?: Mode | null;
  /** Three weights and an offset for each band of the result, which is L or RGB. By default none. */
  matrix?: ArrayLike<number> | null;
  /** For 1, P and PA. By default Floyd–Steinberg. */
  dither?: Dither | null;
  /** For P: the web palette, by default, or one made for this image. */
  palette?: Palette;
  /** The most colours in an adaptive palette. By default 256. */
  colors?: number;
}

const CONVERT = { name: "convert", positional: ["mode", "matrix", "dither", "palette", "colors"] } as const;
export type ConvertArgs = Args<ConvertOptions, typeof CONVERT.positional>;

const KEYED_MODES: readonly Mode[] = ["L", "P", "RGB"];

/** The mode that holds all of an image without a palette. */
function naturalMode(im: Image): Mode {
  if (im.mode !== "P") return im.mode;
  const mode = im.palette?.mode ?? "RGB";
  return mode === "RGB" && im.info.transparency !== undefined ? "RGBA" : mode;
}

function convertPlainly(im: Image, mode: Mode, dither: boolean): Image {
  const result = derive(im, convertPixels(im.im, mode, { palette: im.palette, dither }));
  if (hasPalette(mode) && !hasPalette(im.mode))
    result.palette = im.im.bands < 3 ? wedge() : new ImagePalette("RGB", webPalette().palette);
  return result;
}

/** Converts an image whose `info.transparency` becomes an alpha band, or returns null for any other pair. */
function convertToAlpha(im: Image, mode: Mode): Image | null {
  const { transparency } = im.info;
  let result: Image;
  if (keyBecomesAlpha(im.mode, mode)) {
    result = derive(im, convertWithKey(im.im, mode, transparency));
  } else if (im.mode === "P" && ["LA", "PA", "RGBA"].includes(mode)) {
    result = derive(im, convertPixels(im.im, mode, { palette: paletteWithAlpha(im.palette, transparency) }));
  } else {
    return null;
  }
  delete result.info.transparency;
  return result;
}

/** RGBA to PA: the colours are quantized as if they were opaque, and the alpha is kept. */
function quantizeBesideAlpha(im: Image, colors: number | undefined): Image {
  const opaque = derive(im, convertPixels(im.im, "RGB"));
  const indexed = quantize(opaque, [{ colors }]);
  opaque.close();
  const result = derive(indexed, indicesWithAlpha(indexed.im, im.im));
  indexed.close();
  return result;
}

export function convert(im: Image, args: ConvertArgs): Image {
  const options = bind<ConvertOptions>(CONVERT, args);
  const { matrix, palette, colors } = options;
  const from = pixelsOf(im).mode;
  const mode = options.mode || naturalMode(im);
  if (matrix && matrix.length !== 0) return convertByMatrix(im, mode, matrix);
  if (mode === from) return copy(im);
  if (from === "RGBA" && mode === "P") return quantize(im, [{ colors }]);
  if (from === "RGBA" && mode === "PA") return quantizeBesideAlpha(im, colors);

  // The metadata, a colour profile above all, describes the colour space that is left behind.
  if (from === "LAB" || mode === "LAB") return wrap(convertPixels(im.im, mode, { palette: im.palette }));

  const hasKey = im.info.transparency != null;
  const withAlpha = hasKey && convertToAlpha(im, mode);
  if (withAlpha) return withAlpha;

  const dither = checkInteger(options.dither ?? Dither.FLOYDSTEINBERG, "dither") !== Dither.NONE;
  const adaptive = mode === "P" && palette === Palette.ADAPTIVE;
  const result = adaptive ? quantize(im, [{ colors }]) : convertPlainly(im, mode, dither);
  if (hasKey && KEYED_MODES.includes(from) && KEYED_MODES.includes(mode)) {
    setKey(result, convertKey(im, mode === "L" ? "L" : "RGB"));
  }
  return result;
}
