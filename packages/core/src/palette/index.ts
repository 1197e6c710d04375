export { ImagePalette, type PaletteMode } from "./image-palette.ts";
export { raw } from "./raw.ts";
export { load } from "./files/load.ts";
export * from "./presets.ts";
