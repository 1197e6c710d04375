// A prefix code, as a table of entries that the next bits of the stream index.
import { FIXED_SYMBOLS, MAX_CODE_BITS, reversed } from "../shared/deflate-format";
import { Alphabet, ANY_LITERALS, bitsOf, entryOf, INVALID, LONG } from "./entries";

// Before the table lie, for each length, the end of its codes and the end of its entries in a sorted list.
const CODE_ENDS = 0;
const LIST_ENDS = 64;
const LIST = 128;
const TABLE = LIST + 4 * FIXED_SYMBOLS;

export const LITERAL_BITS: u32 = 11;
export const DISTANCE_BITS: u32 = 8;
export const RUN_BITS: u32 = 7;
export const LITERAL_CODE = memory.data(TABLE + (4 << LITERAL_BITS), 64);
export const DISTANCE_CODE = memory.data(TABLE + (4 << DISTANCE_BITS), 64);
export const RUN_CODE = memory.data(TABLE + (4 << RUN_BITS), 64);

/** The entry for the next `bits`. If it is `LONG`, `finishLong` gives the true one. */
// @inline
export function lookUp(code: usize, indexBits: u32, bits: u64): u32 {
  return load<u32>(code + TABLE + ((u32(bits) & ((1 << indexBits) - 1)) << 2));
}

/** Long codes are rare, so they are read on a bit at a time. */
// @inline
export function finishLong(code: usize, indexBits: u32, bits: u64, entry: u32): u32 {
  let prefix = entry >> 16;
  let length = indexBits;
  do prefix = (prefix << 1) | ((u32(bits) >> length++) & 1);
  while (prefix >= load<u32>(code + CODE_ENDS + 4 * length));
  const fromEnd = load<u32>(code + CODE_ENDS + 4 * length) - prefix;
  return load<u32>(code + LIST + 4 * (load<u32>(code + LIST_ENDS + 4 * length) - fromEnd));
}

/** Sorts the entries by length. Returns the number of codes of the greatest length that are left unused. */
function sortEntries(code: usize, alphabet: Alphabet, lengths: usize, symbols: u32): i32 {
  memory.fill(code + LIST_ENDS, 0, LIST - LIST_ENDS);
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const count = code + LIST_ENDS + 4 * load<u8>(lengths + symbol);
    store<u32>(count, load<u32>(count) + 1);
  }
  let codeEnd: u32 = 0;
  for (let length: u32 = 1, place: u32 = 0; length <= MAX_CODE_BITS; length++) {
    const count = load<u32>(code + LIST_ENDS + 4 * length);
    store<u32>(code + CODE_ENDS + 4 * length, (codeEnd = 2 * codeEnd + count));
    store<u32>(code + LIST_ENDS + 4 * length, place);
    place += count;
  }
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const length: u32 = load<u8>(lengths + symbol);
    if (length == 0) continue;
    const place = load<u32>(code + LIST_ENDS + 4 * length);
    store<u32>(code + LIST + 4 * place, entryOf(alphabet, symbol, length));
    store<u32>(code + LIST_ENDS + 4 * length, place + 1);
  }
  return (1 << MAX_CODE_BITS) - codeEnd;
}

/** Builds a code from a byte for each symbol, and says whether those are the lengths of a valid one. */
export function buildCode(
  code: usize,
  indexBits: u32,
  alphabet: Alphabet,
  lengths: usize,
  symbols: u32,
): bool {
  const unused = sortEntries(code, alphabet, lengths, symbols);
  // Like zlib, this takes a code with gaps only if it is empty, or has a lone symbol of one bit.
  const count = load<u32>(code + LIST_ENDS + 4 * MAX_CODE_BITS);
  const isTiny = alphabet != Alphabet.RUNS && count == load<u32>(code + LIST_ENDS + 4);
  if (unused < 0 || (unused > 0 && !isTiny)) return false;

  // The table for codes up to one length, twice over, is the start of that for the next.
  const table = code + TABLE;
  store<u32>(table, INVALID | 1);
  for (
    let length: u32 = 1, prefix: u32 = 0, place: u32 = 0;
    length <= MAX_CODE_BITS;
    length++, prefix <<= 1
  ) {
    if (length <= indexBits) memory.copy(table + (2 << length), table, 2 << length);
    for (; prefix < load<u32>(code + CODE_ENDS + 4 * length); prefix++, place++) {
      const start = prefix >> (length - min(length, indexBits));
      const entry = length > indexBits ? LONG | (start << 16) : load<u32>(code + LIST + 4 * place);
      store<u32>(table + 4 * reversed(start, min(length, indexBits)), entry);
    }
  }
  return true;
}

/** Adds to each entry of a literal the next one or two, where their codes fit the index as well. */
export function joinLiterals(): void {
  // From the top down, the entries that are added are still single.
  for (let index: u32 = 1 << LITERAL_BITS; index-- > 0;) {
    let entry = lookUp(LITERAL_CODE, LITERAL_BITS, index);
    if (!(entry & ANY_LITERALS)) continue;
    for (let shift: u32 = 8; shift <= 16; shift += 8) {
      const next = lookUp(LITERAL_CODE, LITERAL_BITS, index >> bitsOf(entry));
      if (!(next & ANY_LITERALS) || bitsOf(entry) + bitsOf(next) > LITERAL_BITS) break;
      entry += (next & 255) + ((next & 0xff00) << shift);
    }
    store<u32>(LITERAL_CODE + TABLE + 4 * index, entry);
  }
}
