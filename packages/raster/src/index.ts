export * from "./glyph/index.ts";
export * from "./shape/index.ts";
export { fillSides, type SpanSink } from "./polygon.ts";
export { blendLongRun } from "./ink.ts";
