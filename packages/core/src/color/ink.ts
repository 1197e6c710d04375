import { type ColorLike, type Mode, toInk } from "@pillow-ts/pixels";
import { getcolor } from "./image-color.ts";

/** Parses a colour string for a mode, counts a boolean as a number, and lets numbers and arrays through. */
export function resolveColor(color: ColorLike, mode: Mode): number | readonly number[] {
  if (typeof color === "boolean") return Number(color);
  return typeof color === "string" ? getcolor(color, mode) : color;
}

/** The ink of any colour that users may give. It allocates no palette entry. */
export function inkOf(color: ColorLike, mode: Mode): number {
  return toInk(resolveColor(color, mode), mode);
}
