import type { Image } from "../../image.ts";
export type ConvertArgs = unknown[];
export type QuantizeArgs = unknown[];
export type RemapPaletteArgs = unknown[];
export function convert(..._: unknown[]): Image {
  throw new Error("not built yet");
}
export function quantize(..._: unknown[]): Image {
  throw new Error("not built yet");
}
export function remapPalette(..._: unknown[]): Image {
  throw new Error("not built yet");
}
