// Brings a picture into a mode that can be resized, and at last into one that the target stores.

import { ImageCms } from "@pillow-ts/cms";
import { Image, type Mode, type Size } from "@pillow-ts/core/public";
import { isGrey } from "./color.ts";
import { isDeep } from "./depth.ts";
import type { Rgba } from "./request.ts";
import { holdsTransparency, type Target } from "./target.ts";

const WHITE: Rgba = [255, 255, 255, 255];
const CLEAR: Rgba = [0, 0, 0, 0];
const CLEAR_INDEX = 255;

const inMode = (im: Image, mode: Mode): Image => (im.mode === mode ? im : im.convert(mode));

/** L, LA, RGB or RGBA. `convert` would clip deep grey. */
function toPlainMode(im: Image): Image {
  if (isDeep(im)) {
    // Without what `info` says of colours, `toSRGB` only scales.
    const { transparency, ...info } = im.info;
    const narrow = ImageCms.toSRGB(Object.assign(new Image(), { im: im.im, info: { transparency } }));
    return Object.assign(narrow, { info });
  }
  return inMode(im, `${isGrey(im) ? "L" : "RGB"}${im.has_transparency_data ? "A" : ""}`);
}

/** Indices cannot be averaged, nor can hues, nor a colour that stands for transparency. */
export function toSmoothMode(im: Image): Image {
  const isCoded = ["1", "P", "PA", "HSV"].includes(im.mode) || im.info.transparency != null;
  return isCoded ? toPlainMode(im) : im;
}

/** The colour as it looks on white. */
function opaque([red, green, blue, alpha]: Rgba): number[] {
  return [red, green, blue].map((level) => Math.round(255 + ((level - 255) * alpha) / 255));
}

function flatten(im: Image, background: Rgba | null): Image {
  const flat = Image.new("RGB", im.size, opaque(background ?? WHITE));
  const rgba = inMode(im, "RGBA");
  flat.paste(rgba, rgba);
  return flat;
}

/** The picture, which is in sRGB, in the middle of a canvas. */
export function pad(im: Image, size: Size, target: Target, background: Rgba | null): Image {
  const color = background ?? (holdsTransparency(target) ? CLEAR : WHITE);
  const plain = toPlainMode(im);
  const mode = color[3] < 255 || plain.has_transparency_data ? "RGBA" : "RGB";
  const canvas = Image.new(mode, size, color.slice(0, mode.length));
  canvas.paste(inMode(plain, mode), [(size[0] - im.width) >> 1, (size[1] - im.height) >> 1]);
  return canvas;
}

/** Pixels that are more clear than not get an index of their own. */
function toPalette(im: Image): Image {
  const clear = im.has_transparency_data
    ? im.getchannel("A").point((alpha) => (alpha < 128 ? 255 : 0))
    : null;
  const colors = inMode(im, "RGB");
  if (!clear?.getbbox()) return colors.quantize(256);
  const indexed = colors.quantize(CLEAR_INDEX);
  const palette = new Uint8Array(3 * 256);
  palette.set((indexed.getpalette() ?? []).slice(0, 3 * CLEAR_INDEX));
  indexed.putpalette(palette);
  indexed.paste(CLEAR_INDEX, clear);
  indexed.info.transparency = CLEAR_INDEX;
  return indexed;
}

function isStoredAsItIs(im: Image, target: Target): boolean {
  if (!target.modes.includes(im.mode)) return false;
  if (!im.has_transparency_data || im.mode.endsWith("A")) return true;
  // A format without alpha has one clear index, where a palette may have an alpha for each.
  const isSimple = target.modes.includes("RGBA") || typeof im.info.transparency === "number";
  return isSimple && target.options.includes("transparency");
}

export function toStoredMode(im: Image, target: Target, background: Rgba | null): Image {
  if (isStoredAsItIs(im, target)) return im;
  const { modes } = target;
  let plain = toPlainMode(im);
  if (plain.has_transparency_data && !holdsTransparency(target)) plain = flatten(plain, background);
  const choices: Mode[] = plain.has_transparency_data ? ["RGBA", "P"] : ["RGB", "RGBA", "P", "L"];
  const mode = [plain.mode, ...choices].find((choice) => modes.includes(choice)) ?? modes[0] ?? plain.mode;
  return mode === "P" ? toPalette(plain) : inMode(plain, mode);
}
