// A token is a word. A literal is its byte. A match has four fields, from the lowest bit up:
// its length symbol (9 bits), the extra bits of that (5), its distance symbol (5) and the extra bits of that (13).

import { DISTANCE_SYMBOLS, LITERAL_SYMBOLS, MAX_MATCH } from "../../shared/deflate-format";
import { add } from "./huffman";

/** How often each symbol occurs in the block so far. */
export const LITERAL_COUNTS = memory.data(4 * LITERAL_SYMBOLS);
export const DISTANCE_COUNTS = memory.data(4 * DISTANCE_SYMBOLS);

// @inline
export function literalToken(byte: u32): u32 {
  add(LITERAL_COUNTS, byte, 1);
  return byte;
}

/** Each doubling of the length has four symbols, and each doubling of the distance has two. */
// @inline
export function matchToken(length: u32, distance: u32): u32 {
  const lengthBits = length == MAX_MATCH ? 0 : 29 - clz((length - 3) | 4);
  const lengthSymbol = length == MAX_MATCH ? 285 : 257 + 4 * lengthBits + ((length - 3) >> lengthBits);
  const distanceBits = 30 - clz((distance - 1) | 2);
  const distanceSymbol = 2 * distanceBits + ((distance - 1) >> distanceBits);
  add(LITERAL_COUNTS, lengthSymbol, 1);
  add(DISTANCE_COUNTS, distanceSymbol, 1);
  const lengthExtra = (length - 3) & ((1 << lengthBits) - 1);
  const distanceExtra = (distance - 1) & ((1 << distanceBits) - 1);
  return lengthSymbol | (lengthExtra << 9) | (distanceSymbol << 14) | (distanceExtra << 19);
}
