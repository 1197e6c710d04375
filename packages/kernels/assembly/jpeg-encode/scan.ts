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
  MEMBER_BYTES,
  memberCount,
  MEMBERS,
  PREDICTOR,
  SEQUENTIAL,
} from "../shared/jpeg-mcu";
import { isCounting, openBuffer, position, putBits } from "./bits";
import { endEmptyRun, putBand, refineBand, selectBand, shift } from "./progressive";
import { putAc, putDc } from "./sequential";

let kind = SEQUENTIAL;
let tables: usize = 0;

/** `slots` holds eight tables of 1 KB. Bits go downwards from `top`; if that is 0, symbols are only counted. */
export function beginScan(scanKind: i32, start: u32, end: u32, lowBit: i32, slots: usize, top: usize): void {
  kind = scanKind;
  tables = slots;
  clearMembers();
  clearPredictors();
  selectBand(start, end, lowBit);
  openBuffer(top);
}

export function describeBlock(
  component: u32,
  origin: usize,
  columnStep: usize,
  rowStep: usize,
  dcSlot: u32,
  acSlot: u32,
): void {
  addMember(component, origin, columnStep, rowStep, tables + (dcSlot << 10), tables + (acSlot << 10));
}

/** Fills the last byte with ones, as at the end of a scan and before a restart marker. */
export function endSegment(): void {
  endEmptyRun(load<usize>(MEMBERS, AC_TABLE));
  const padding = (0 - position) & 7;
  putBits((1 << padding) - 1, padding);
  clearPredictors();
}

// @inline
function encodeMember(scanKind: i32, counts: bool, block: usize, member: usize): void {
  const acTable = load<usize>(member, AC_TABLE);
  if (scanKind == SEQUENTIAL || scanKind == DC_FIRST) {
    putDc((<i32>load<i16>(block)) >> shift, load<usize>(member, DC_TABLE), load<usize>(member, PREDICTOR));
    if (scanKind == SEQUENTIAL) putAc(counts, block, acTable);
  } else if (scanKind == DC_REFINEMENT) putBits(((<i32>load<i16>(block)) >> shift) & 1, 1);
  else if (scanKind == AC_FIRST) putBand(block, acTable);
  else refineBand(block, acTable);
}

// @inline
function walk(scanKind: i32, counts: bool, row: u32, column: u32, end: u32): void {
  const membersEnd = MEMBERS + memberCount * MEMBER_BYTES;
  for (; column < end; column++) {
    for (let member = MEMBERS; member < membersEnd; member += MEMBER_BYTES) {
      encodeMember(scanKind, counts, blockOf(member, row, column), member);
    }
  }
}

/** Encodes the MCUs of a row from `column` up to `end`. */
export function encodeMcus(row: u32, column: u32, end: u32): void {
  if (kind == SEQUENTIAL && !isCounting) walk(SEQUENTIAL, false, row, column, end);
  else walk(kind, true, row, column, end);
}
