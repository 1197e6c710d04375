export { ImagePalette, type PaletteMode } from "./image-palette.ts";
export { raw } from "./raw.ts";
