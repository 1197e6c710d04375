// TIFF's compressions and predictors, each over one strip or tile.

export { faxDecode } from "./fax-decode";
export { faxEncode } from "./fax-encode";
export { lzwDecode, lzwEncode } from "./lzw";
export { packBitsDecode, packBitsEncode } from "./packbits";
export { accumulate, differentiate, interleave, invert, reverseBits, separate, swapBytes } from "./samples";
