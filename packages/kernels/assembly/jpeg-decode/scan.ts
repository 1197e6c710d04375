// Walks the minimum coded units (MCUs) of a scan.

import { close, isClosed, length, moveTo, position } from "./bits";
import { tableAt } from "./huffman";
import { decodeAc, decodeDc, forgetEmptyBlocks, refineAc, refineDc, selectBand } from "./progressive";
import { decodeBlock } from "./sequential";

const SEQUENTIAL = 0;
const DC_FIRST = 1;
const DC_REFINEMENT = 2;
const AC_FIRST = 3;

/** 64 codes of 16 bits with values of 15, and the reach of a load. */
const MAX_BLOCK_BYTES = 256;

// The fields that describe each of the up to ten blocks of an MCU.
const ORIGIN = 0;
const COLUMN_STEP = 4;
const ROW_STEP = 8;
const DC_TABLE = 12;
const AC_TABLE = 16;
const PREDICTOR = 20;
const MEMBER_BYTES = 24;
const MEMBERS = memory.data(10 * MEMBER_BYTES, 4);
const PREDICTORS = memory.data(16, 16);

let kind = SEQUENTIAL;
let memberCount: u32 = 0;
let maps: usize = 0;

/** The map of nonzero coefficients of the block at `address` lies at `mapOrigin + address / 16`. */
export function beginScan(scanKind: i32, start: u32, end: u32, lowBit: u32, mapOrigin: usize): void {
  kind = scanKind;
  maps = mapOrigin;
  memberCount = 0;
  selectBand(start, end, lowBit);
}

/** Adds a block to the MCU: where it lies in the first MCU, and how far it moves with each column and row. */
export function describeBlock(
  component: u32,
  origin: usize,
  columnStep: usize,
  rowStep: usize,
  dcSlot: u32,
  acSlot: u32,
): void {
  const member = MEMBERS + memberCount++ * MEMBER_BYTES;
  store<usize>(member, origin, ORIGIN);
  store<usize>(member, columnStep, COLUMN_STEP);
  store<usize>(member, rowStep, ROW_STEP);
  store<usize>(member, tableAt(dcSlot), DC_TABLE);
  store<usize>(member, tableAt(acSlot), AC_TABLE);
  store<usize>(member, PREDICTORS + (component << 2), PREDICTOR);
}

/** Forgets what earlier blocks predict, as at the start of a scan and after a restart marker. */
export function restart(): void {
  v128.store(PREDICTORS, i32x4.splat(0));
  forgetEmptyBlocks();
}

/** Says that no more bytes will be appended. */
export function endSegment(): void {
  close(memberCount * MAX_BLOCK_BYTES);
}

// @inline
function decodeMember(scanKind: i32, at: u32, block: usize, member: usize): u32 {
  const dcTable = load<usize>(member, DC_TABLE);
  const acTable = load<usize>(member, AC_TABLE);
  const predictor = load<usize>(member, PREDICTOR);
  if (scanKind == SEQUENTIAL) return decodeBlock(at, block, dcTable, acTable, predictor);
  if (scanKind == DC_FIRST) return decodeDc(at, block, dcTable, predictor);
  if (scanKind == DC_REFINEMENT) return refineDc(at, block);
  const map = maps + (block >> 4);
  return scanKind == AC_FIRST ? decodeAc(at, block, acTable, map) : refineAc(at, block, acTable, map);
}

// @inline
function walk(scanKind: i32, row: u32, column: u32, end: u32): u32 {
  const lastStart = <i32>(isClosed ? length : length - memberCount * MAX_BLOCK_BYTES) << 3;
  const membersEnd = MEMBERS + memberCount * MEMBER_BYTES;
  let at = position;
  for (; column < end && <i32>at <= lastStart; column++) {
    for (let member = MEMBERS; member < membersEnd; member += MEMBER_BYTES) {
      const offset = column * load<u32>(member, COLUMN_STEP) + row * load<u32>(member, ROW_STEP);
      at = decodeMember(scanKind, at, load<usize>(member, ORIGIN) + offset, member);
    }
  }
  moveTo(at);
  return isClosed ? end : column;
}

/**
 * Decodes the MCUs of a row from `column` up to `end`, and returns the column reached. It stops early where the
 * bytes so far might not hold a whole MCU. Once a closed segment has run dry, blocks are left as they are.
 */
export function decodeMcus(row: u32, column: u32, end: u32): u32 {
  return kind == SEQUENTIAL ? walk(SEQUENTIAL, row, column, end) : walk(kind, row, column, end);
}
