export { convert, type ConvertArgs } from "./convert.ts";
export { convertPixels, type PixelConversion } from "@pillow-ts/pixels";
export { quantize, type QuantizeArgs } from "./quantize.ts";
export { remapPalette, type RemapPaletteArgs } from "./remap-palette.ts";
