export { extractBands, mergeBands, setAlphaBand } from "./bands/planes.ts";
export { lookUpSamples, mapSamples, toWhole } from "./bands/point.ts";
export { type ColorTable, paletteEntries, paletteLength } from "./color-table.ts";
export { fillThroughMask, pastePixels } from "./compose/masked.ts";
export { blendPixels, layerPixels } from "./compose/mix.ts";
export { Dither, Palette, Quantize, Resampling, Transform, Transpose } from "./constants.ts";
export { convertWithKey, indicesWithAlpha } from "./convert/alpha.ts";
export { mapToPalette, webPalette } from "./convert/dither.ts";
export { convertPixels, type PixelConversion, route } from "./convert/pixels.ts";
export { applySteps, through, withTable } from "./convert/steps.ts";
export { applyAlphaSteps, premultipliedMode } from "./geometry/alpha.ts";
export { isIndexed } from "./geometry/formats.ts";
export { reducePixels } from "./geometry/reduce/index.ts";
export { coversImage, toBox } from "./geometry/region.ts";
export { type Filter as ResamplingFilter, filterOf } from "./geometry/resample/filters.ts";
export { reduceAndResize, resizePixels } from "./geometry/resize.ts";
export { transposePixels } from "./geometry/transpose.ts";
export { cos, sin } from "./geometry/trigonometry.ts";
export { warp } from "./geometry/warp/index.ts";
export { applyAffine, type Mapping, MappingKind, quadMapping } from "./geometry/warp/mapping.ts";
export { type Sampling, Warper } from "./geometry/warp/tiles.ts";
export { mismatch } from "./mismatch.ts";
export { getmode } from "./modes/image-mode.ts";
export {
  hasPalette,
  isMode,
  type Layout,
  layoutOf,
  type Mode,
  MODES,
  type SampleType,
} from "./modes/layout.ts";
export { quantizePixels } from "./quantize/index.ts";
export { getPacker } from "./raw/pack.ts";
export type { RowConverter } from "./raw/row-converter.ts";
export { RawRows } from "./raw/rows.ts";
export { getUnpacker } from "./raw/unpack.ts";
export { boundsOfInk, projectInk } from "./statistics/bounds.ts";
export { type ColorCount, countInks } from "./statistics/colors.ts";
export { byteExtrema, type Extrema, sampleExtrema } from "./statistics/extrema.ts";
export { countBytes, countInBins } from "./statistics/histogram.ts";
export { allocate, allocateContiguous, allocateUncleared, duplicate } from "./storage/allocate.ts";
export { arena, Arena } from "./storage/arena.ts";
export { Block } from "./storage/block.ts";
export { fromInk, readInk, toInk, writeInk } from "./storage/pixel-value.ts";
export { closedImageError, Pixels } from "./storage/pixels.ts";
export { readSamples, writeSamples } from "./storage/samples.ts";
export { mapPixels, rowsPerStrip, visitStrips } from "./storage/strips.ts";
export type { Color, ColorLike, PixelValue } from "./types.ts";
export * as ImageMode from "./modes/image-mode.ts";
