// For programs that put a GIF together themselves, a frame at a time.

import { type Args, bind } from "@pillow-ts/core/plugin";
import { type Image, type Point, ValueError } from "@pillow-ts/core/public";
import { asIndexed, indicesWorthKeeping, toIndexed } from "./indexed.ts";
import type { GifSaveOptions } from "./options.ts";
import { encodeFrame, encodeHeader } from "./write-blocks.ts";

interface HeaderOptions {
  /** RGB bytes to use in place of the image's palette. By default none. */
  palette?: GifSaveOptions["palette"];
  /** `loop`, `background`, `comment`, `transparency` and `optimize`, as for `save`. By default none. */
  info?: GifSaveOptions | null;
}

interface DataOptions extends Pick<GifSaveOptions, "transparency" | "interlace" | "include_color_table"> {
  /** Where the frame lies on the canvas. By default `[0, 0]`. */
  offset?: Point;
  /** Milliseconds. By default 0. */
  duration?: number;
  /** As for `save`. By default 0. */
  disposal?: number;
}

const GETDATA = {
  name: "getdata",
  positional: ["offset"],
  named: ["duration", "disposal", "transparency", "interlace", "include_color_table", "loop", "optimize"],
} as const;

function checkIndexed({ mode }: Image): void {
  if (mode === "1" || mode === "L" || mode === "P") return;
  throw new ValueError(`a GIF's pieces are made from mode P, L or 1, not ${mode}; use quantize() first`);
}

/**
 * The blocks that start a file, and the indices that `optimize` kept, or null. Where the palette changes, so does
 * the image, so that `getdata` fits it.
 */
export function getheader(
  im: Image,
  palette: HeaderOptions["palette"] | HeaderOptions = null,
  info: HeaderOptions["info"] = null,
): [header: Uint8Array[], used_palette_colors: number[] | null] {
  checkIndexed(im);
  const isByName = palette !== null && Object.getPrototypeOf(palette) === Object.prototype;
  const given = (isByName ? { info, ...palette } : { palette, info }) as HeaderOptions;
  const options = { background: im.info.background, ...given.info, palette: given.palette };
  const used = options.optimize && !options.palette ? indicesWorthKeeping(im.mode, asIndexed(im)) : null;
  const frame = toIndexed(im, options);
  if (im.mode !== "1" && (used || options.palette)) {
    im.frombytes(frame.indices);
    im.putpalette(frame.palette);
    if (typeof im.info.transparency === "number") im.info.transparency = frame.transparency;
  }
  return [encodeHeader(frame, Number(options.duration ?? 0), options), used];
}

/** The blocks of one frame. After the last, a file ends with the byte `;`. */
export function getdata(im: Image, ...args: Args<DataOptions, typeof GETDATA.positional>): Uint8Array[] {
  checkIndexed(im);
  const options = bind<DataOptions & Pick<GifSaveOptions, "loop" | "optimize">>(GETDATA, args);
  const { offset = [0, 0], duration = 0, disposal = 0 } = options;
  return encodeFrame(asIndexed(im, options.transparency ?? undefined), {
    offset,
    duration,
    disposal,
    interlaced: Boolean(options.interlace),
    hasOwnPalette: Boolean(options.include_color_table),
  });
}
