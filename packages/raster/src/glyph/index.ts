export { rasterizeCoverage } from "./coverage.ts";
export * from "./fixed.ts";
export { NO_DROPOUT_CONTROL, rasterizeMonochrome } from "./monochrome.ts";
export {
  blankBitmap,
  controlBox,
  CUBIC_CONTROL,
  emptyOutline,
  type GlyphBitmap,
  type GlyphBox,
  type GlyphOutline,
  ON_CURVE,
  pixelBox,
  QUADRATIC_CONTROL,
} from "./outline.ts";
export { strokeGlyph } from "./stroke.ts";
