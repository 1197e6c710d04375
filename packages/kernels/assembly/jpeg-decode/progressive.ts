// The four kinds of progressive scan (T.81, annex G). Each function takes the next bit and returns the new one.
// Every block has a 64-bit map of its nonzero coefficients, so that refinement visits only those.

import { peek } from "./bits";
import { lengthOf, lookUp, stepOf, valueOf } from "./huffman";
import { offsetOf } from "./layout";

/** The scan's band of the zigzag sequence, and the bit of the coefficients that it supplies. */
export let first: u32 = 0;
export let last: u32 = 0;
export let shift: u32 = 0;
/** How many more blocks have no new coefficients in the band. */
let emptyBlocks: u32 = 0;

export function selectBand(start: u32, end: u32, lowBit: u32): void {
  first = start;
  last = end;
  shift = lowBit;
}

export function forgetEmptyBlocks(): void {
  emptyBlocks = 0;
}

// @inline
export function decodeDc(at: u32, block: usize, table: usize, predictor: usize): u32 {
  const bits = peek(at);
  const entry = lookUp(table, bits);
  const dc = load<i32>(predictor) + valueOf(entry, bits);
  store<i32>(predictor, dc);
  store<i16>(block, dc << shift);
  return at + lengthOf(entry);
}

// @inline
export function refineDc(at: u32, block: usize): u32 {
  store<i16>(block, load<i16>(block) | ((<i32>(peek(at) >> 63)) << shift));
  return at + 1;
}

// @inline
function readEmptyRun(at: u32, entry: u32): u32 {
  const size = entry >> 16;
  emptyBlocks = (1 << size) + <u32>((peek(at) >> 1) >> (63 - size));
  return at + size;
}

// @inline
export function decodeAc(at: u32, block: usize, table: usize, map: usize): u32 {
  for (let k = first; emptyBlocks == 0; k++) {
    if (k > last) return at;
    const bits = peek(at);
    const entry = lookUp(table, bits);
    at += lengthOf(entry);
    if (stepOf(entry) == 0) {
      at = readEmptyRun(at, entry);
      break;
    }
    k += stepOf(entry) - 1;
    const value = <i16>(valueOf(entry, bits) << shift);
    if (value == 0) continue;
    store<i16>(block + offsetOf(k), value);
    store<u64>(map, load<u64>(map) | ((<u64>1) << min<u32>(k, 63)));
  }
  emptyBlocks--;
  return at;
}

/** Reads one more bit of magnitude for each coefficient in `chosen`. */
// @inline
function correct(at: u32, block: usize, chosen: u64): u32 {
  const bit = 1 << shift;
  for (; chosen != 0; chosen &= chosen - 1) {
    const address = block + offsetOf(<u32>ctz(chosen));
    const value = <i32>load<i16>(address);
    const increase = (<i32>((<i64>peek(at++)) >> 63)) & bit & ~value;
    const sign = value >> 31;
    store<i16>(address, value + ((increase ^ sign) - sign));
  }
  return at;
}

// @inline
export function refineAc(at: u32, block: usize, table: usize, map: usize): u32 {
  const known = load<u64>(map);
  let ahead = (u64.MAX_VALUE << first) & (u64.MAX_VALUE >> (63 - last));
  while (emptyBlocks == 0) {
    if (ahead == 0) return at;
    const bits = peek(at);
    const entry = lookUp(table, bits);
    at += lengthOf(entry);
    if (stepOf(entry) == 0) {
      at = readEmptyRun(at, entry);
      break;
    }
    // The run counts only coefficients that are still zero.
    let zeros = ahead & ~known;
    for (let run = stepOf(entry); run > 1; run--) zeros &= zeros - 1;
    const passed = zeros ^ (zeros - 1);
    at = correct(at, block, known & ahead & passed);
    ahead &= ~passed;
    const value = <i16>(valueOf(entry, bits) << shift);
    if (value == 0) continue;
    const k = zeros != 0 ? <u32>ctz(zeros) : min<u32>(last + 1, 63);
    store<i16>(block + offsetOf(k), value);
    store<u64>(map, load<u64>(map) | ((<u64>1) << k));
  }
  emptyBlocks--;
  return correct(at, block, known & ahead);
}
