export * from "./glyph/index.ts";
