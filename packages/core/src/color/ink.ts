import { type Color, type Mode, toInk } from "@pillow-ts/pixels";
import { getcolor } from "./image-color.ts";

/** Parses a colour string for a mode, and lets numbers and arrays through. */
export function resolveColor(color: Color, mode: Mode): number | readonly number[] {
  return typeof color === "string" ? getcolor(color, mode) : color;
}

/** The ink of any colour that users may give. It allocates no palette entry. */
export function inkOf(color: Color, mode: Mode): number {
  return toInk(resolveColor(color, mode), mode);
}
