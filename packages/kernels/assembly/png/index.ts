// The row filters of PNG, both ways, and a compressor for filtered rows.

export { adler32 } from "../shared/adler";
export { widenRgb } from "../shared/widen-rgb";
export { deflate, deflateWorkBytes } from "./deflate/parse";
export { filterRows } from "./filter";
export { unfilterRows } from "./unfilter";
