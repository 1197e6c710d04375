// PNG's row filters, both ways, and the checksum of its zlib stream.

export { adler32 } from "./adler.ts";
export { filterRows } from "./filter.ts";
export { unfilterRows } from "./unfilter.ts";
