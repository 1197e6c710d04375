import type { Image } from "../../image.ts";
export { convert, type ConvertArgs } from "./convert.ts";
export { convertPixels, type PixelConversion } from "./pixels.ts";
export { remapPalette, type RemapPaletteArgs } from "./remap-palette.ts";
export type QuantizeArgs = unknown[];
export function quantize(..._: unknown[]): Image {
  throw new Error("not built yet");
}
