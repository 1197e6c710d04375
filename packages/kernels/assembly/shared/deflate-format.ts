// What RFC 1951 fixes, for both directions.

export const STORED: u32 = 0;
export const FIXED: u32 = 1;
export const DYNAMIC: u32 = 2;

export const WINDOW: u32 = 32768;
export const END_OF_BLOCK: u32 = 256;
export const MAX_MATCH: u32 = 258;
export const MAX_CODE_BITS: u32 = 15;
/** Lengths of matches count among the literals. */
export const LITERAL_SYMBOLS: u32 = 286;
export const DISTANCE_SYMBOLS: u32 = 30;
/** The fixed code has two symbols that mean nothing. */
export const FIXED_SYMBOLS: u32 = 288;

/** A block's own codes are sent as their lengths, in runs, under a third code. */
export const RUN_SYMBOLS: u32 = 19;
export const RUN_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

export function fixedLength(symbol: u32): u32 {
  return symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8;
}

// @inline
export function lengthExtraBits(symbol: u32): u32 {
  return symbol < 265 || symbol == 285 ? 0 : (symbol - 261) >> 2;
}

// @inline
export function distanceExtraBits(symbol: u32): u32 {
  return max<u32>(symbol >> 1, 1) - 1;
}

/** Codes are sent from their highest bit, and everything else from its lowest. */
// @inline
export function reversed(code: u32, length: u32): u32 {
  code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
  code = ((code & 0x0f0f) << 4) | ((code >> 4) & 0x0f0f);
  return (((code & 255) << 8) | (code >> 8)) >> (16 - length);
}
