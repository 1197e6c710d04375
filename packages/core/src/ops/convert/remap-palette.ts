import { applySteps, withTable } from "@pillow-ts/pixels";
import { type Args, bind, checkInteger, IndexError, isSequence, show, ValueError } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { ImagePalette, toByteArray } from "../../palette/image-palette.ts";
import { wedge } from "../../palette/presets.ts";
import { derive, pixelsOf } from "../access.ts";

interface RemapPaletteOptions {
  /** Colours to use in place of the image's own: RGB, or RGBA if there are more than 768 bytes. By default none. */
  source_palette?: ArrayLike<number> | null;
}

const REMAP_PALETTE = { name: "remap_palette", positional: ["source_palette"] } as const;
export type RemapPaletteArgs = Args<RemapPaletteOptions, typeof REMAP_PALETTE.positional>;

function checkOrder(destMap: unknown): number[] {
  if (!isSequence(destMap)) throw new TypeError(`dest_map must be an array of indices, not ${show(destMap)}`);
  const order = Array.from(destMap, (index) => checkInteger(index, "an index in dest_map"));
  const outside = order.find((index) => index < 0 || index > 255);
  if (outside !== undefined) throw new IndexError(`dest_map holds ${outside}; an index is 0 to 255`);
  if (order.length > 256) throw new ValueError(`dest_map has ${order.length} entries, where 256 is the most`);
  return order;
}

function paletteToRemap(im: Image, given: RemapPaletteOptions["source_palette"]): ImagePalette {
  if (given == null) return im.palette ?? wedge();
  return new ImagePalette(given.length > 768 ? "RGBA" : "RGB", toByteArray(given, "source_palette"));
}

export function remapPalette(im: Image, destMap: ArrayLike<number>, args: RemapPaletteArgs): Image {
  const { source_palette } = bind<RemapPaletteOptions>(REMAP_PALETTE, args);
  const source = pixelsOf(im);
  if (im.mode !== "L" && im.mode !== "P") {
    throw new ValueError(`mode ${im.mode} has no indices to remap; convert it to P or L first`);
  }
  const order = checkOrder(destMap);
  const newIndices = new Uint8Array(256);
  order.forEach((oldIndex, newIndex) => (newIndices[oldIndex] = newIndex));
  const result = derive(im, applySteps(source, "P", [withTable("lookUpBytes", newIndices)]));

  const { mode, palette } = paletteToRemap(im, source_palette);
  const colors = order.flatMap((index) => [
    ...palette.subarray(index * mode.length, (index + 1) * mode.length),
  ]);
  result.palette = new ImagePalette(mode, colors);

  const transparent = order.indexOf(im.info.transparency as number);
  if (transparent < 0) delete result.info.transparency;
  else result.info.transparency = transparent;
  return result;
}
