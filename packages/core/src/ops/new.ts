import { allocate, type ColorLike, type Mode } from "@pillow-ts/pixels";
import { type Args, bind, checkSize, type Size } from "@pillow-ts/platform";
import { inkOf } from "../color/ink.ts";
import type { Image } from "../image.ts";
import { wrap } from "./access.ts";
import { inkInImage } from "./pixel-access.ts";

export interface NewOptions {
  /** The width and the height in pixels. */
  size: Size;
  /** By default every band is 0. */
  color?: ColorLike | null;
}

const NEW = { name: "new", positional: ["size", "color"], required: 1 } as const;
export type NewArgs = Args<NewOptions, typeof NEW.positional>;

export function newImage(mode: Mode, args: NewArgs): Image {
  const { size, color } = bind<NewOptions>(NEW, args);
  const im = wrap(allocate(mode, ...checkSize(size)));
  const ink = mode === "P" ? inkInImage(im, color ?? 0) : inkOf(color ?? 0, mode);
  if (ink !== 0) im.im.fill(ink);
  return im;
}
