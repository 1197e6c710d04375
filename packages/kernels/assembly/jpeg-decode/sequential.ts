// Each look-up must wait for the one before, so AC symbols are taken two at a time where the index holds all of the
// second. A pair's fields are loaded one by one, which takes fewer instructions than unpacking a word. An end of block
// is a step past the end, where it stores a 0.

import { peek } from "./bits";
import {
  INDEX_BITS,
  lengthOf,
  lookUpShort,
  PAIRS,
  searchLongCode,
  stepOf,
  tableAt,
  valueOf,
} from "./huffman";
import { offsetOf } from "./layout";

/** The bits of both symbols with their values, or 0 for a long code. */
const LENGTH = PAIRS;
const STEP = PAIRS + 1;
const FIRST_STEP = PAIRS + 2;
/** 64 less the first's bits: the shift that leaves them. */
const FIRST_SHIFT = PAIRS + 3;
const FIRST_ADDEND = PAIRS + 4;
const SECOND_VALUE = PAIRS + 6;
const LAST: u32 = 63;
/** The pair after a table's last holds a long code while it is used. */
const SPARE_PAIR: usize = 8 << INDEX_BITS;

/** Makes a pair without a second, from the entry for the top of `bits`. */
// @inline
function storeSingle(pair: usize, entry: u32, bits: u64): void {
  const length = lengthOf(entry);
  const isEnd = stepOf(entry) == 0;
  const step = isEnd ? LAST : stepOf(entry);
  store<u8>(pair, length, LENGTH);
  store<u8>(pair, step, STEP);
  store<u8>(pair, step, FIRST_STEP);
  store<u8>(pair, 64 - length, FIRST_SHIFT);
  store<u16>(pair, isEnd ? -(<i32>(bits >> (64 - length))) : entry >> 16, FIRST_ADDEND);
}

/** Fills the pairs of a slot from its entries. */
export function buildPairs(slot: u32): void {
  const table = tableAt(slot);
  for (let index: u32 = 0; index < 1 << INDEX_BITS; index++) {
    const pair = table + (index << 3);
    const bits = (<u64>index) << (64 - INDEX_BITS);
    const first = lookUpShort(table, bits);
    storeSingle(pair, first, bits);
    const rest = bits << lengthOf(first);
    const second = lookUpShort(table, rest);
    const length = lengthOf(first) + lengthOf(second);
    if (stepOf(first) == 0 || second == 0 || length > <u32>INDEX_BITS) continue;
    const isEnd = stepOf(second) == 0;
    store<u8>(pair, length, LENGTH);
    store<u8>(pair, stepOf(first) + (isEnd ? LAST : stepOf(second)), STEP);
    store<u16>(pair, isEnd ? 0 : valueOf(second, rest), SECOND_VALUE);
  }
}

/** Decodes a block from bit `at` into zeroed memory, and returns the next bit. Without `keepsAc`, it stores only the DC. */
// @inline
export function decodeBlock(
  at: u32,
  block: usize,
  dcTable: usize,
  acTable: usize,
  predictor: usize,
  keepsAc: bool,
): u32 {
  let bits = peek(at);
  let entry = lookUpShort(dcTable, bits);
  if (entry == 0) entry = searchLongCode(dcTable, bits);
  const dc = load<i32>(predictor) + valueOf(entry, bits);
  store<i32>(predictor, dc);
  store<i16>(block, dc);
  let length = lengthOf(entry);
  at += length;

  let k: u32 = 0;
  let pair: usize;
  do {
    // The next code is in what is left of the previous load, so the look-up need not wait for this one.
    pair = acTable + ((<usize>((bits << length) >> (64 - INDEX_BITS))) << 3);
    bits = peek(at);
    length = load<u8>(pair, LENGTH);
    if (length == 0) {
      // A call here would make V8 keep the loop's variables in memory.
      const long = searchLongCode(acTable, bits);
      storeSingle((pair = acTable + SPARE_PAIR), long, bits);
      length = lengthOf(long);
    }
    at += length;
    const before = k;
    k += load<u8>(pair, STEP);
    if (!keepsAc) continue;
    // In this order, so that the first replaces a second that is none.
    store<u16>(block + offsetOf(k), load<u16>(pair, SECOND_VALUE));
    const first = <u32>(bits >> load<u8>(pair, FIRST_SHIFT)) + load<u16>(pair, FIRST_ADDEND);
    store<u16>(block + offsetOf(before + load<u8>(pair, FIRST_STEP)), first);
  } while (k < LAST);
  // What follows a block's last coefficient belongs to the next block.
  const firstEnds = k - load<u8>(pair, STEP) + load<u8>(pair, FIRST_STEP) >= LAST;
  return select<u32>(at - length + 64 - load<u8>(pair, FIRST_SHIFT), at, firstEnds);
}
