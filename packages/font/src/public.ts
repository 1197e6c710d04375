export * as BdfFontFile from "./bitmap/bdf.ts";
export * as FontFile from "./bitmap/font-file.ts";
export * as PcfFontFile from "./bitmap/pcf.ts";
export { ImageFont } from "./namespace.ts";
