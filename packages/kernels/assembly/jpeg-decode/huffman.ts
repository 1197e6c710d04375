// One look-up decodes a symbol together with the value that follows it. An entry holds:
//   bits 0-7    the length of the code and the value together
//   bits 8-15   the run of zeros plus one, or 0 for an end of block
//   bits 16-31  what to add to those bits to get the value; for an end of block, its run field
// The addend depends on the value's sign, so the index includes one bit more than the code.

export const INDEX_BITS = 11;
const LIMITS: usize = 4 << INDEX_BITS;
const FIRST_SYMBOLS: usize = LIMITS + 17 * 4;
const SYMBOLS: usize = FIRST_SYMBOLS + 17 * 4;
const KIND: usize = SYMBOLS + 256;
/** Room for the table of pairs that sequential scans use. */
export const PAIRS: usize = KIND + 8;
const TABLE_BYTES: usize = PAIRS + (8 << INDEX_BITS) + 8;
const TABLES = memory.data(8 * <i32>TABLE_BYTES, 16);

const DC = 0;
/** In a refinement scan, every value is one bit, whatever its symbol says. */
const AC_REFINEMENT = 2;

// @inline
export function tableAt(slot: u32): usize {
  return TABLES + <usize>slot * TABLE_BYTES;
}

// @inline
function makeEntry(kind: i32, symbol: i32, code: i32, codeLength: i32, isPositive: bool): u32 {
  const run = symbol >> 4;
  const size = kind == AC_REFINEMENT ? min(symbol & 15, 1) : symbol & 15;
  if (size == 0 && run != 15 && kind != DC) return (run << 16) | codeLength;
  const addend = (isPositive ? 0 : 1 - (1 << size)) - (code << size);
  return (addend << 16) | ((run + 1) << 8) | (codeLength + size);
}

/** Fills a slot from the 16 counts and the symbols of a DHT segment. False if they make no code. */
export function buildTable(slot: u32, kind: i32, definition: usize): bool {
  const table = tableAt(slot);
  memory.copy(table + SYMBOLS, definition + 16, 256);
  store<i32>(table, kind, KIND);
  let entry = table;
  let code = 0;
  let index = 0;
  for (let length = 1; length <= 16; length++, code <<= 1) {
    const limit = code + load<u8>(definition + length - 1);
    if (limit > 1 << length) return false;
    store<i32>(table + (length << 2), limit, LIMITS);
    store<i32>(table + (length << 2), index - code, FIRST_SYMBOLS);
    for (; code < limit; code++) {
      const symbol = <i32>load<u8>(table + index++, SYMBOLS);
      if (kind == DC && symbol > 15) return false;
      if (length >= INDEX_BITS) continue;
      for (let sign = 0; sign < 2; sign++) {
        const value = makeEntry(kind, symbol, code, length, sign == 1);
        for (let n = 1 << (INDEX_BITS - 1 - length); n > 0; n--, entry += 4) store<u32>(entry, value);
      }
    }
  }
  memory.fill(entry, 0, table + LIMITS - entry);
  return true;
}

/** The entry for a code that is too long for the index. */
// @inline
export function searchLongCode(table: usize, bits: u64): u32 {
  const kind = load<i32>(table, KIND);
  let length = INDEX_BITS;
  while (length <= 16 && <i32>(bits >> (64 - length)) >= load<i32>(table + (length << 2), LIMITS)) length++;
  const code = <i32>(bits >> (64 - length));
  // As in libjpeg, bits that are no code count as symbol 0, and 17 of them are dropped.
  const symbol =
    length > 16 ? 0 : <i32>load<u8>(table + load<i32>(table + (length << 2), FIRST_SYMBOLS) + code, SYMBOLS);
  return makeEntry(kind, symbol, code, length, length > 16 || <i64>(bits << length) < 0);
}

function findLongCode(table: usize, bits: u64): u32 {
  return searchLongCode(table, bits);
}

/** The entry for the bits of an index, or 0 if they start a longer code. */
// @inline
export function lookUpShort(table: usize, bits: u64): u32 {
  return load<u32>(table + ((<usize>(bits >> (64 - INDEX_BITS))) << 2));
}

/** The entry for the code at the top of `bits`, of which 17 must be valid. */
// @inline
export function lookUp(table: usize, bits: u64): u32 {
  const entry = lookUpShort(table, bits);
  return entry != 0 ? entry : findLongCode(table, bits);
}

// @inline
export function lengthOf(entry: u32): u32 {
  return entry & 0xff;
}

// @inline
export function stepOf(entry: u32): u32 {
  return (entry >> 8) & 0xff;
}

/** The value in its low 16 bits. */
// @inline
export function valueOf(entry: u32, bits: u64): i32 {
  return <i32>(bits >> (<u64>(0 - entry))) + (entry >> 16);
}
