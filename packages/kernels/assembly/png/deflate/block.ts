// Writes tokens as a block of whichever kind is shortest: with codes of its own, with the fixed ones, or stored.

import {
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  DYNAMIC,
  END_OF_BLOCK,
  FIXED,
  FIXED_SYMBOLS,
  fixedLength,
  lengthExtraBits,
  LITERAL_SYMBOLS,
  RUN_ORDER,
  RUN_SYMBOLS,
  STORED,
} from "../../shared/deflate-format";
import { padToByte, putBits, putBytes } from "./bits";
import { add, assignCodes, chooseLengths, get, set, totalBits } from "./huffman";
import { DISTANCE_COUNTS, LITERAL_COUNTS } from "./tokens";

const LITERAL_CODES = memory.data(4 * FIXED_SYMBOLS);
const DISTANCE_CODES = memory.data(4 * DISTANCE_SYMBOLS);

const RUN_COUNTS = memory.data(4 * RUN_SYMBOLS);
const RUN_CODES = memory.data(4 * RUN_SYMBOLS);
/** Each is a symbol, the number of its extra bits and their value, in a byte each. */
const RUNS = memory.data(4 * (LITERAL_SYMBOLS + DISTANCE_SYMBOLS));
let runCount: u32 = 0;
let runExtraBits: u32 = 0;

function addRun(symbol: u32, extraBits: u32, extra: u32): void {
  set(RUNS, runCount++, symbol | (extraBits << 8) | (extra << 16));
  add(RUN_COUNTS, symbol, 1);
  runExtraBits += extraBits;
}

/** Returns how many of the lengths are sent. */
function addRuns(lengths: usize, symbols: u32): u32 {
  while (get(lengths, symbols - 1) == 0) symbols--;
  for (let at: u32 = 0; at < symbols;) {
    const length = get(lengths, at);
    const most: u32 = length == 0 ? 138 : at > 0 && get(lengths, at - 1) == length ? 6 : 1;
    let run: u32 = 1;
    while (run < most && at + run < symbols && get(lengths, at + run) == length) run++;
    if (run < 3) run = 1;
    if (run == 1) addRun(length, 0, 0);
    else if (length > 0) addRun(16, 2, run - 3);
    else if (run < 11) addRun(17, 3, run - 3);
    else addRun(18, 7, run - 11);
    at += run;
  }
  return symbols;
}

// @inline
function putCode(table: usize, symbol: u32): void {
  putBits(get(table, symbol) >> 8, get(table, symbol) & 255);
}

function putCodeLengths(literals: u32, distances: u32): void {
  let sent = RUN_SYMBOLS;
  while (sent > 4 && get(RUN_CODES, load<u8>(RUN_ORDER + sent - 1)) == 0) sent--;
  putBits((literals - 257) | ((distances - 1) << 5) | ((sent - 4) << 10), 14);
  for (let i: u32 = 0; i < sent; i++) putBits(get(RUN_CODES, load<u8>(RUN_ORDER + i)), 3);
  assignCodes(RUN_CODES, RUN_SYMBOLS);
  for (let i: u32 = 0; i < runCount; i++) {
    const run = get(RUNS, i);
    putCode(RUN_CODES, run & 255);
    putBits(run >> 16, (run >> 8) & 255);
  }
}

function putTokens(token: usize, end: usize): void {
  for (; token < end; token += 4) {
    const word = load<u32>(token);
    const literal = get(LITERAL_CODES, word & 511);
    let bits = (literal >> 8) as u64;
    let count = literal & 255;
    if (word > END_OF_BLOCK) {
      const symbol = (word >> 14) & 31;
      const distance = get(DISTANCE_CODES, symbol);
      bits |= (((word >> 9) & 31) << count) as u64;
      count += lengthExtraBits(word & 511);
      bits |= (((distance >> 8) | ((word >> 19) << (distance & 255))) as u64) << (count as u64);
      count += (distance & 255) + distanceExtraBits(symbol);
    }
    putBits(bits, count);
  }
}

export function putStoredBlock(data: usize, length: u32, isLast: u32): void {
  putBits(isLast | (STORED << 1), 3);
  padToByte();
  putBits(length | (~length << 16), 32);
  putBytes(data, length);
}

/** Writes the tokens that stand for `length` bytes at `data`, and forgets their counts. */
export function putBlock(tokens: usize, end: usize, data: usize, length: u32, isLast: u32): void {
  set(LITERAL_COUNTS, END_OF_BLOCK, 1);
  chooseLengths(LITERAL_COUNTS, LITERAL_SYMBOLS, 15, LITERAL_CODES);
  chooseLengths(DISTANCE_COUNTS, DISTANCE_SYMBOLS, 15, DISTANCE_CODES);
  memory.fill(RUN_COUNTS, 0, 4 * RUN_SYMBOLS);
  runCount = runExtraBits = 0;
  const literals = addRuns(LITERAL_CODES, LITERAL_SYMBOLS);
  const distances = addRuns(DISTANCE_CODES, DISTANCE_SYMBOLS);
  chooseLengths(RUN_COUNTS, RUN_SYMBOLS, 7, RUN_CODES);

  let dynamicBits: u32 = 14 + 3 * RUN_SYMBOLS + totalBits(RUN_COUNTS, RUN_CODES, RUN_SYMBOLS) + runExtraBits;
  dynamicBits += totalBits(LITERAL_COUNTS, LITERAL_CODES, literals);
  dynamicBits += totalBits(DISTANCE_COUNTS, DISTANCE_CODES, distances);
  let fixedBits: u32 = 0;
  let extraBits: u32 = 0;
  for (let symbol: u32 = 0; symbol < literals; symbol++) {
    fixedBits += get(LITERAL_COUNTS, symbol) * fixedLength(symbol);
    extraBits += get(LITERAL_COUNTS, symbol) * lengthExtraBits(symbol);
  }
  for (let symbol: u32 = 0; symbol < distances; symbol++) {
    fixedBits += get(DISTANCE_COUNTS, symbol) * 5;
    extraBits += get(DISTANCE_COUNTS, symbol) * distanceExtraBits(symbol);
  }
  memory.fill(LITERAL_COUNTS, 0, 4 * LITERAL_SYMBOLS);
  memory.fill(DISTANCE_COUNTS, 0, 4 * DISTANCE_SYMBOLS);

  if (length <= 0xffff && (length + 5) << 3 < min(dynamicBits, fixedBits) + extraBits) {
    putStoredBlock(data, length, isLast);
    return;
  }
  const isFixed = fixedBits <= dynamicBits;
  putBits(isLast | ((isFixed ? FIXED : DYNAMIC) << 1), 3);
  if (isFixed) {
    for (let symbol: u32 = 0; symbol < FIXED_SYMBOLS; symbol++)
      set(LITERAL_CODES, symbol, fixedLength(symbol));
    for (let symbol: u32 = 0; symbol < DISTANCE_SYMBOLS; symbol++) set(DISTANCE_CODES, symbol, 5);
  } else putCodeLengths(literals, distances);
  assignCodes(LITERAL_CODES, isFixed ? FIXED_SYMBOLS : LITERAL_SYMBOLS);
  assignCodes(DISTANCE_CODES, DISTANCE_SYMBOLS);
  putTokens(tokens, end);
  putCode(LITERAL_CODES, END_OF_BLOCK);
}
