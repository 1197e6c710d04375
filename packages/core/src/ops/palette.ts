import { getPacker, paletteEntries, paletteLength } from "@pillow-ts/pixels";
import { type Args, bind, ValueError } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { ImagePalette } from "../palette/image-palette.ts";
import { raw } from "../palette/raw.ts";
import { pixelsOf } from "./access.ts";

interface RawModeOption<RawMode> {
  /** How each colour is laid out. By default `"RGB"`; for `getpalette`, null is the palette's own mode. */
  rawmode?: RawMode;
}

const GETPALETTE = { name: "getpalette", positional: ["rawmode"] } as const;
const PUTPALETTE = { name: "putpalette", positional: ["rawmode"] } as const;
export type GetPaletteArgs = Args<RawModeOption<string | null>, typeof GETPALETTE.positional>;
export type PutPaletteArgs = Args<RawModeOption<string>, typeof PUTPALETTE.positional>;

export function getpalette(im: Image, args: GetPaletteArgs): number[] | null {
  const { rawmode = "RGB" } = bind<RawModeOption<string | null>>(GETPALETTE, args);
  im.load();
  const { palette } = im;
  if (!palette) return null;
  const mode = palette.mode === "L" ? "RGB" : palette.mode;
  const packer = getPacker(mode, rawmode ?? mode);
  const count = paletteLength(palette);
  const packed = new Uint8Array(packer.rawBytes(count));
  packer.convert(paletteEntries(palette), packed, count);
  return Array.from(packed);
}

export function putpalette(im: Image, data: ImagePalette | ArrayLike<number>, args: PutPaletteArgs): void {
  const { rawmode } = bind<RawModeOption<string>>(PUTPALETTE, args);
  if (!["L", "LA", "P", "PA"].includes(im.mode)) {
    throw new ValueError(`mode ${im.mode} takes no palette; convert it to L, LA, P or PA first`);
  }
  const palette =
    data instanceof ImagePalette ? raw(rawmode ?? data.mode, data.palette) : raw(rawmode ?? "RGB", data);
  im.im = pixelsOf(im).relabel(im.mode.endsWith("A") ? "PA" : "P");
  im.palette = palette;
}

export function hasTransparencyData(im: Image): boolean {
  if (["LA", "La", "PA", "RGBA", "RGBa"].includes(im.mode) || im.info.transparency !== undefined) return true;
  return im.mode === "P" && im.palette?.mode === "RGBA";
}

export function applyTransparency(im: Image): void {
  const { transparency } = im.info;
  if (im.mode !== "P" || transparency === undefined) return;
  im.load();
  const entries = paletteEntries(im.palette);
  if (typeof transparency === "number") entries[4 * transparency + 3] = 0;
  else transparency.forEach((alpha, index) => (entries[4 * index + 3] = alpha));
  const length = Math.max(
    paletteLength(im.palette),
    typeof transparency === "number" ? transparency + 1 : transparency.length,
  );
  im.palette = new ImagePalette("RGBA", entries.subarray(0, 4 * length));
  delete im.info.transparency;
}
