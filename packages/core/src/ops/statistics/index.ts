export { getbbox, type GetBBoxArgs, getprojection } from "./bounds.ts";
export { getcolors, type GetColorsArgs } from "./colors.ts";
export type { Extrema } from "@pillow-ts/pixels";
export { getextrema } from "./extrema.ts";
export { entropy, histogram, type HistogramArgs } from "./histogram.ts";
