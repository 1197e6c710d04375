// The AC scans of a progressive file (T.81, G.1.2). Blocks with nothing more to say are gathered into runs.

import { bitsOf, putBits, putSymbol, sizeOf } from "./bits";
import { coefficientAt, mapOf } from "./layout";
import { SIXTEEN_ZEROS } from "./sequential";

const MAX_EMPTY_BLOCKS: u32 = 0x7fff;
/** A run ends once more correction bits than this wait for it. With libjpeg's number, the bytes are the same. */
const MAX_WAITING_BITS: u32 = 937;
/** The correction bits that follow the run, a byte each. */
const WAITING = memory.data(MAX_WAITING_BITS + 128);

let first: u32 = 0;
let band: u64 = 0;
export let shift = 0;
let emptyBlocks: u32 = 0;
let waitingBits: u32 = 0;

export function selectBand(start: u32, end: u32, lowBit: i32): void {
  first = start;
  band = (u64.MAX_VALUE << start) & (u64.MAX_VALUE >> (63 - end));
  shift = lowBit;
  emptyBlocks = waitingBits = 0;
}

export function endEmptyRun(table: usize): void {
  if (emptyBlocks == 0) return;
  const size = 31 - clz(emptyBlocks);
  putSymbol(table, size << 4, emptyBlocks - (1 << size), size);
  for (let i: u32 = 0; i < waitingBits; i++) putBits(load<u8>(WAITING + i), 1);
  emptyBlocks = waitingBits = 0;
}

// @inline
function extendEmptyRun(table: usize): void {
  if (++emptyBlocks == MAX_EMPTY_BLOCKS || waitingBits > MAX_WAITING_BITS) endEmptyRun(table);
}

// @inline
function magnitudeAt(block: usize, k: u32): i32 {
  const value = coefficientAt(block, k);
  return ((value ^ (value >> 31)) - (value >> 31)) >> shift;
}

export function putBand(block: usize, table: usize): void {
  let map = mapOf(block, shift) & band;
  if (map != 0) endEmptyRun(table);
  let next = first;
  for (; map != 0; map &= map - 1) {
    const k = <u32>ctz(map);
    let run = k - next;
    next = k + 1;
    for (; run > 15; run -= 16) putSymbol(table, SIXTEEN_ZEROS, 0, 0);
    const sign = coefficientAt(block, k) >> 31;
    const value = (magnitudeAt(block, k) ^ sign) - sign;
    const size = sizeOf(value);
    putSymbol(table, (run << 4) + size, bitsOf(value, size), size);
  }
  if (band >> (next - 1) > 1) extendEmptyRun(table);
}

// @inline
function putCorrections(bits: u64, length: u32): void {
  if (length > 32) putBits(bits >> 32, length - 32);
  putBits(<u32>bits, min<u32>(length, 32));
}

export function refineBand(block: usize, table: usize): void {
  let map = mapOf(block, shift) & band;
  let fresh = map != 0 ? map & ~mapOf(block, shift + 1) : 0;
  if (fresh != 0) endEmptyRun(table);
  let next = first;
  let run: u32 = 0;
  let corrections: u64 = 0;
  let correctionCount: u32 = 0;
  for (; fresh != 0; map &= map - 1) {
    const k = <u32>ctz(map);
    run += k - next;
    next = k + 1;
    for (; run > 15; run -= 16) {
      putSymbol(table, SIXTEEN_ZEROS, 0, 0);
      putCorrections(corrections, correctionCount);
      corrections = correctionCount = 0;
    }
    if (k != <u32>ctz(fresh)) {
      corrections = (corrections << 1) | (magnitudeAt(block, k) & 1);
      correctionCount++;
      continue;
    }
    putSymbol(table, (run << 4) + 1, coefficientAt(block, k) > 0 ? 1 : 0, 1);
    putCorrections(corrections, correctionCount);
    corrections = correctionCount = run = 0;
    fresh &= fresh - 1;
  }
  for (; map != 0; map &= map - 1) store<u8>(WAITING + waitingBits++, magnitudeAt(block, <u32>ctz(map)) & 1);
  if (band >> (next - 1) > 1) extendEmptyRun(table);
}
