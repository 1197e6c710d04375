export { convert, type ConvertArgs } from "./convert.ts";
export { convertPixels, type PixelConversion } from "./pixels.ts";
export { quantize, type QuantizeArgs } from "./quantize/index.ts";
export { remapPalette, type RemapPaletteArgs } from "./remap-palette.ts";
