// Walks the minimum coded units (MCUs) of a scan.

import {
  AC_FIRST,
  AC_TABLE,
  addMember,
  blockOf,
  clearMembers,
  clearPredictors,
  DC_FIRST,
  DC_REFINEMENT,
  DC_TABLE,
  isMeanOnly,
  MEMBER_BYTES,
  memberCount,
  MEMBERS,
  PREDICTOR,
  SEQUENTIAL,
} from "../shared/jpeg-mcu";
import { decodeArithmetic, forgetStatistics } from "./arithmetic";
import { close, isClosed, length, moveTo, position } from "./bits";
import { tableAt } from "./huffman";
import { decodeAc, decodeDc, forgetEmptyBlocks, refineAc, refineDc, selectBand } from "./progressive";
import { decodeBlock } from "./sequential";

/** 64 codes of 16 bits with values of 15, and the reach of a load. */
const MAX_BLOCK_BYTES = 256;
/** 64 coefficients of 33 decisions, each of up to 15 bits. */
const MAX_ARITHMETIC_BLOCK_BYTES = 4096;

let kind = SEQUENTIAL;
let isArithmetic = false;
let maps: usize = 0;

/** The map of nonzero coefficients of the block at `address` lies at `mapOrigin + address / 16`. */
export function beginScan(
  scanKind: i32,
  arithmetic: bool,
  start: u32,
  end: u32,
  lowBit: u32,
  mapOrigin: usize,
): void {
  kind = scanKind;
  isArithmetic = arithmetic;
  maps = mapOrigin;
  clearMembers();
  selectBand(start, end, lowBit);
}

export function describeBlock(
  component: u32,
  origin: usize,
  columnStep: usize,
  rowStep: usize,
  dcSlot: u32,
  acSlot: u32,
): void {
  addMember(component, origin, columnStep, rowStep, tableAt(dcSlot), tableAt(acSlot));
}

/** Forgets what earlier blocks predict, as at the start of a scan and after a restart marker. */
export function restart(): void {
  clearPredictors();
  forgetEmptyBlocks();
  if (isArithmetic) forgetStatistics();
}

/** Says that no more bytes will be appended. */
export function endSegment(): void {
  close(memberCount * MAX_BLOCK_BYTES);
}

// @inline
function decodeMember(isSequential: bool, at: u32, block: usize, member: usize): u32 {
  const dcTable = load<usize>(member, DC_TABLE);
  const acTable = load<usize>(member, AC_TABLE);
  const predictor = load<usize>(member, PREDICTOR);
  if (isSequential) {
    if (isMeanOnly(member)) return decodeBlock(at, block, dcTable, acTable, predictor, false);
    return decodeBlock(at, block, dcTable, acTable, predictor, true);
  }
  if (kind == DC_FIRST) return decodeDc(at, block, dcTable, predictor);
  if (kind == DC_REFINEMENT) return refineDc(at, block);
  const map = maps + (block >> 4);
  return kind == AC_FIRST ? decodeAc(at, block, acTable, map) : refineAc(at, block, acTable, map);
}

// @inline
function walk(isSequential: bool, row: u32, column: u32, end: u32): u32 {
  const lastStart = (<i32>(isClosed ? length : length - memberCount * MAX_BLOCK_BYTES)) << 3;
  const membersEnd = MEMBERS + memberCount * MEMBER_BYTES;
  let at = position;
  for (; column < end && <i32>at <= lastStart; column++) {
    for (let member = MEMBERS; member < membersEnd; member += MEMBER_BYTES) {
      at = decodeMember(isSequential, at, blockOf(member, row, column), member);
    }
  }
  moveTo(at);
  return isClosed ? end : column;
}

function walkArithmetic(row: u32, column: u32, end: u32): u32 {
  const membersEnd = MEMBERS + memberCount * MEMBER_BYTES;
  for (; column < end; column++) {
    if (!isClosed && length < (position >> 3) + memberCount * MAX_ARITHMETIC_BLOCK_BYTES) break;
    for (let member = MEMBERS; member < membersEnd; member += MEMBER_BYTES) {
      decodeArithmetic(kind, blockOf(member, row, column), member);
    }
  }
  return column;
}

/**
 * Decodes the MCUs of a row from `column` up to `end`, and returns the column reached. It stops early where the
 * bytes so far might not hold a whole MCU. Once a closed segment has run dry, blocks are left as they are.
 */
export function decodeMcus(row: u32, column: u32, end: u32): u32 {
  if (isArithmetic) return walkArithmetic(row, column, end);
  if (kind == SEQUENTIAL) return walk(true, row, column, end);
  return walk(false, row, column, end);
}
