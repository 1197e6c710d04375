// An entry is a word that says what the next bits of the stream mean. Its low six bits count those bits, and
// the next two count its literals, which fill the other three bytes. Filtered pixels are mostly short literals,
// so one look-up takes up to three.
//
// An entry without literals has the length of its code, then flags, and a value in its high half. Any further
// bits that it takes add to the value.
import {
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  END_OF_BLOCK,
  lengthExtraBits,
  LITERAL_SYMBOLS,
  MAX_MATCH,
} from "../shared/deflate-format";

export const ONE_LITERAL: u32 = 1 << 6;
export const ANY_LITERALS: u32 = 3 << 6;
/** The code is longer than the table's index, and the value is its start. */
export const LONG: u32 = 1 << 12;
export const END: u32 = 1 << 13;
export const INVALID: u32 = 1 << 14;

export const enum Alphabet {
  LITERALS,
  DISTANCES,
  RUNS,
}

// @inline
export function bitsOf(entry: u32): u32 {
  return entry & 63;
}

// @inline
export function valueOf(entry: u32, bits: u64): u32 {
  return (entry >> 16) + ((u32(bits) & ((1 << entry) - 1)) >> ((entry >> 8) & 15));
}

// @inline
function valueEntry(base: u32, length: u32, extraBits: u32): u32 {
  return (base << 16) | (length << 8) | (length + extraBits);
}

// @inline
export function entryOf(alphabet: Alphabet, symbol: u32, length: u32): u32 {
  if (alphabet == Alphabet.RUNS) return valueEntry(symbol, length, 0);
  if (alphabet == Alphabet.DISTANCES) {
    const extra = distanceExtraBits(symbol);
    return symbol < DISTANCE_SYMBOLS
      ? valueEntry(1 + ((symbol - 2 * extra) << extra), length, extra)
      : INVALID | length;
  }
  if (symbol < END_OF_BLOCK) return (symbol << 8) | ONE_LITERAL | length;
  if (symbol == END_OF_BLOCK) return END | length;
  if (symbol >= LITERAL_SYMBOLS) return INVALID | length;
  const extra = lengthExtraBits(symbol);
  return valueEntry(symbol == 285 ? MAX_MATCH : 3 + ((symbol - 257 - 4 * extra) << extra), length, extra);
}
