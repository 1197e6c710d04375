export * from "./glyph/index.ts";
export * from "./shape/index.ts";
