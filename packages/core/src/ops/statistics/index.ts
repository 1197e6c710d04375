export { getbbox, type GetBBoxArgs, getprojection } from "./bounds.ts";
export { getcolors, type GetColorsArgs } from "./colors.ts";
export { type Extrema, getextrema } from "./extrema.ts";
export { entropy, histogram, type HistogramArgs } from "./histogram.ts";
