// What the draw package builds on.

export { BaseImageFont, type BoxOptions, type MaskOptions, type TextBox } from "./base-font.ts";
export { load_default } from "./built-in/index.ts";
export { FreeTypeFont } from "./freetype-font.ts";
export type { Direction } from "./layout/placed-glyph.ts";
export type { Anchor } from "./line/line.ts";
export { readText, type TextInput } from "./text.ts";
export { TransposedFont } from "./transposed-font.ts";
