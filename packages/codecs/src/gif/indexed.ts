import { warn } from "@pillow-ts/core/plugin";
import { Image, ImagePalette, type Mode, ValueError } from "@pillow-ts/core/public";
import { greyPalette } from "./colors.ts";
import type { GifSaveOptions } from "./options.ts";
import { mapIndices, usedIndices } from "./scan.ts";
import { clearAsIn, exactlyIndexed } from "./transparency.ts";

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

/** The alpha of each index, if the image has a list of them. */
function alphasOf({ info: { transparency }, palette }: Image, isQuantized: boolean): Uint8Array | null {
  if (palette?.mode === "RGBA" && (isQuantized || transparency === undefined)) {
    return palette.palette.filter((_, at) => at % 4 === 3);
  }
  return transparency instanceof Uint8Array ? transparency : null;
}

/** GIF has no partial transparency, so of a list of alphas it keeps the first index that is clear. */
function transparentIndex(im: Image, isQuantized: boolean): number | undefined {
  const alphas = alphasOf(im, isQuantized);
  if (alphas?.includes(0)) return alphas.indexOf(0);
  return typeof im.info.transparency === "number" ? im.info.transparency : undefined;
}

/** Gives index `order[i]` the number `i`. Indices that `order` lacks become 0. */
function renumber(frame: Indexed, order: readonly number[], palette: Uint8Array): Indexed {
  const numbers = new Uint8Array(256);
  order.forEach((index, number) => (numbers[index] = number));
  if (order.length < 256 || order.some((index, number) => index !== number))
    mapIndices(frame.indices, numbers);
  const transparency = order.indexOf(frame.transparency ?? -1);
  return { ...frame, palette, transparency: transparency < 0 ? undefined : transparency };
}

/** The indices that a frame uses, if a palette of only those would be an improvement. */
export function indicesWorthKeeping(mode: Mode, { indices, palette }: Indexed): number[] | null {
  if (mode !== "L" && (mode !== "P" || indices.length >= OPTIMIZED_BELOW_PIXELS)) return null;
  const isUsed = usedIndices(indices);
  const used = [...isUsed.keys()].filter((index) => isUsed[index]);
  if (mode === "L" || used[used.length - 1] >= used.length) return used;
  const tableSize = 2 ** Math.ceil(Math.log2(palette.length / 3));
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

function checkSize({ width, height }: Image): void {
  if (Math.max(width, height) <= 65535 && Math.min(width, height) > 0) return;
  throw new ValueError(`cannot write a ${width}x${height} image as GIF, whose sides are from 1 to 65535`);
}

/** An image of indices or greys, exactly as it is. */
export function asIndexed(im: Image, transparency?: number): Indexed {
  checkSize(im);
  const indices = im.tobytes("raw", im.mode === "P" ? "P" : "L");
  const palette = im.mode === "P" ? Uint8Array.from(im.getpalette() ?? []) : greyPalette();
  return { width: im.width, height: im.height, indices, palette, transparency };
}

/** Any image as indices, and whether they are of mode P, L or 1. */
function reduce(source: Image): [Indexed, Mode] {
  const im = reduceColors(source);
  const frame = asIndexed(im, transparentIndex(im, im !== source));
  if (Array.isArray(source.info.transparency) && frame.transparency === undefined) {
    warn("the GIF is saved without its transparent colour, since all 256 palette entries are in use");
  }
  const { mode } = im;
  if (im !== source) im.close();
  return [frame, mode];
}

/** Like `reduce`, but all that is clear stays so, and few colours stay exact. */
function reduceFaithfully(source: Image): [Indexed, Mode] {
  const alphas = source.mode === "P" ? alphasOf(source, false) : null;
  if (alphas && alphas.indexOf(0) !== alphas.lastIndexOf(0)) {
    const frame = asIndexed(source, alphas.indexOf(0));
    const merged = new Uint8Array(256).map((_, index) => (alphas[index] === 0 ? alphas.indexOf(0) : index));
    mapIndices(frame.indices, merged);
    return [frame, "P"];
  }
  if (!source.mode.endsWith("A")) return reduce(source);
  checkSize(source);
  const rgba = source.mode === "RGBA" ? source : source.convert("RGBA");
  let frame = exactlyIndexed(rgba);
  if (!frame) {
    [frame] = reduce(rgba);
    const [lowestAlpha] = rgba.getextrema<[number, number][]>()[3];
    if (lowestAlpha === 0) clearAsIn(rgba.im, frame);
  }
  if (rgba !== source) rgba.close();
  return [frame, "P"];
}

/** Reduces any image to indices, and gives it the palette that the options call for. */
export function toIndexed(source: Image, options: GifSaveOptions, isAnimation = false): Indexed {
  const isGiven = options.transparency !== undefined;
  const given = typeof options.transparency === "number" ? options.transparency : undefined;
  const [frame, mode] = isAnimation && !isGiven ? reduceFaithfully(source) : reduce(source);
  if (isGiven) frame.transparency = given;
  const palette = givenPalette(options.palette);
  const used = !palette && options.optimize ? indicesWorthKeeping(mode, frame) : null;
  if (!palette) return used ? dropUnusedColors(frame, used) : frame;
  // Greys are taken as indices into the given palette, and so is a given transparency.
  const adopted = adoptPalette(mode === "P" ? frame : { ...frame, palette }, palette);
  return isGiven ? { ...adopted, transparency: given } : adopted;
}
