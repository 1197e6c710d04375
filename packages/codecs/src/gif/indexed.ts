import { Image, ImagePalette, ValueError } from "@pillow-ts/core/public";
import { greyPalette } from "./colors.ts";
import type { GifSaveOptions } from "./options.ts";

/** A frame as GIF stores it. */
export interface Indexed {
  width: number;
  height: number;
  indices: Uint8Array;
  /** RGB bytes. */
  palette: Uint8Array;
  transparency?: number;
}

/** From this size on, dropping unused colours is not worth a pass over a `"P"` image. */
const OPTIMIZED_BELOW_PIXELS = 512 * 512;

function reduceColors(im: Image): Image {
  if (im.mode === "1" || im.mode === "L" || im.mode === "P") return im;
  if (Image.getmodebase(im.mode) !== "RGB") return im.convert("L");
  return im.convert("P", { palette: Image.Palette.ADAPTIVE });
}

/** GIF has no partial transparency, so of a list of alphas it keeps the first index that is clear. */
function transparentIndex(im: Image, isQuantized: boolean): number | undefined {
  const { transparency } = im.info;
  const hasAlphas = isQuantized && im.palette?.mode === "RGBA";
  const alphas = hasAlphas ? im.palette?.palette.filter((_, at) => at % 4 === 3) : transparency;
  if (alphas instanceof Uint8Array && alphas.includes(0)) return alphas.indexOf(0);
  return typeof transparency === "number" ? transparency : undefined;
}

/** Gives index `order[i]` the number `i`. Indices that `order` lacks become 0. */
function renumber(frame: Indexed, order: readonly number[], palette: Uint8Array): Indexed {
  const numbers = new Uint8Array(256);
  order.forEach((index, number) => (numbers[index] = number));
  const { indices } = frame;
  if (order.length < 256 || order.some((index, number) => index !== number)) {
    for (let i = 0; i < indices.length; i++) indices[i] = numbers[indices[i]];
  }
  const transparency = order.indexOf(frame.transparency ?? -1);
  return { ...frame, palette, transparency: transparency < 0 ? undefined : transparency };
}

/** The indices that an image uses, if a palette of only those would be an improvement. */
function indicesWorthKeeping(im: Image): number[] | null {
  if (im.mode !== "L" && (im.mode !== "P" || im.width * im.height >= OPTIMIZED_BELOW_PIXELS)) return null;
  const used = im.histogram().flatMap((count, index) => (count > 0 ? index : []));
  if (im.mode === "L" || used[used.length - 1] >= used.length) return used;
  const tableSize = 2 ** Math.ceil(Math.log2((im.getpalette()?.length ?? 0) / 3));
  return tableSize > 2 && used.length <= tableSize / 2 ? used : null;
}

function dropUnusedColors(frame: Indexed, used: readonly number[]): Indexed {
  const palette = new Uint8Array(3 * used.length);
  used.forEach((index, number) => palette.set(frame.palette.subarray(3 * index, 3 * index + 3), 3 * number));
  return renumber(frame, used, palette);
}

/** Moves each colour to where `palette` has it. Its other entries take the indices left over, in order. */
function adoptPalette(frame: Indexed, palette: Uint8Array): Indexed {
  const known = new ImagePalette.ImagePalette("RGB", frame.palette).colors;
  const matches = Array.from({ length: palette.length / 3 }, (_, number) => {
    const color = palette.subarray(3 * number, 3 * number + 3).join();
    const index = known.get(color);
    known.delete(color);
    return index;
  });
  const spare = [...matches.keys()].filter((index) => !matches.includes(index)).reverse();
  const order = matches.map((index) => index ?? spare.pop() ?? 0);
  return renumber(frame, order, palette);
}

/** The `palette` option as whole RGB entries, or null if there are none. */
export function givenPalette(option: GifSaveOptions["palette"]): Uint8Array | null {
  if (!option) return null;
  const { mode, palette } =
    option instanceof ImagePalette.ImagePalette ? option : new ImagePalette.ImagePalette("RGB", option);
  const bytes = mode === "RGBA" ? palette.filter((_, at) => at % 4 < 3) : palette;
  return bytes.length < 3 ? null : bytes.slice(0, Math.min(768, bytes.length - (bytes.length % 3)));
}

/** An image of indices or greys, exactly as it is. */
function asIndexed(im: Image, transparency?: number): Indexed {
  const { width, height } = im;
  if (Math.max(width, height) > 65535 || Math.min(width, height) === 0) {
    throw new ValueError(`cannot write a ${width}x${height} image as GIF, whose sides are from 1 to 65535`);
  }
  const indices = im.tobytes("raw", im.mode === "P" ? "P" : "L");
  const palette = im.mode === "P" ? Uint8Array.from(im.getpalette() ?? []) : greyPalette();
  return { width, height, indices, palette, transparency };
}

/** Reduces any image to indices, and gives it the palette that the options call for. */
export function toIndexed(source: Image, options: GifSaveOptions): Indexed {
  const im = reduceColors(source);
  const isGiven = options.transparency !== undefined;
  const given = typeof options.transparency === "number" ? options.transparency : undefined;
  const frame = asIndexed(im, isGiven ? given : transparentIndex(im, im !== source));
  const palette = givenPalette(options.palette);
  const used = !palette && options.optimize ? indicesWorthKeeping(im) : null;
  const isGrey = im.mode !== "P";
  if (im !== source) im.close();
  if (!palette) return used ? dropUnusedColors(frame, used) : frame;
  // Greys are taken as indices into the given palette, and so is a given transparency.
  const adopted = adoptPalette(isGrey ? { ...frame, palette } : frame, palette);
  return isGiven ? { ...adopted, transparency: given } : adopted;
}
