// PNG's row filters, both ways, and the checksum of its zlib stream.

export { adler32 } from "./adler";
export { filterRows } from "./filter";
export { unfilterRows } from "./unfilter";
