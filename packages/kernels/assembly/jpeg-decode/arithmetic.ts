// Coefficients from binary decisions (T.81, F.2.4 and G.2). A table's slot holds its contexts.

import {
  AC_FIRST,
  AC_TABLE,
  DC_FIRST,
  DC_REFINEMENT,
  DC_TABLE,
  MEMBER_BYTES,
  memberCount,
  MEMBERS,
  PREDICTOR,
  SEQUENTIAL,
} from "../shared/jpeg-mcu";
import { decide, EVEN_ODDS, resetInterval } from "./binary-decisions";
import { tableAt } from "./huffman";
import { offsetOf } from "./layout";
import { first, last, shift } from "./progressive";

const CONTEXT_BYTES = 256;
// Where the contexts for the sizes of magnitudes start. Those for their bits follow 14 places later.
const DC_SIZES = 20;
const LOW_AC_SIZES = 189;
const HIGH_AC_SIZES = 217;

/** After an impossible value, nothing is decoded until the next restart. */
let isLost = false;

/** The value from a DAC segment: two bounds on DC differences, or the last AC coefficient that counts as low. */
export function setConditioning(slot: u32, value: i32): void {
  store<u8>(tableAt(slot), value, CONTEXT_BYTES);
}

export function forgetStatistics(): void {
  for (let member = MEMBERS; member < MEMBERS + memberCount * MEMBER_BYTES; member += MEMBER_BYTES) {
    memory.fill(load<usize>(member, DC_TABLE), 0, CONTEXT_BYTES);
    memory.fill(load<usize>(member, AC_TABLE), 0, CONTEXT_BYTES);
  }
  resetInterval();
  isLost = false;
}

/** A number of at least `least`, a power of two: its size in unary, then the bits below its top one. */
function readNumber(context: usize, least: i32): i32 {
  let top = least;
  for (; decide(context); context++) {
    top <<= 1;
    if (top < 0x8000) continue;
    isLost = true;
    return 0;
  }
  let value = top;
  for (let bit = top >> 1; bit > 0; bit >>= 1) value |= decide(context + 14) * bit;
  return value;
}

function decodeDc(block: usize, table: usize, predictor: usize): void {
  const context = table + load<u32>(predictor, 4);
  store<u32>(predictor, 0, 4);
  if (decide(context)) {
    const sign = decide(context + 1);
    const excess = decide(context + 2 + sign) ? readNumber(table + DC_SIZES, 1) : 0;
    const top = excess > 0 ? 1 << (31 - clz(excess)) : 0;
    const bounds = <i32>load<u8>(table, CONTEXT_BYTES);
    const isLarge = top > (1 << (bounds >> 4)) >> 1;
    if (top >= (1 << (bounds & 15)) >> 1) store<u32>(predictor, (isLarge ? 12 : 4) + 4 * sign, 4);
    store<i32>(predictor, load<i32>(predictor) + (excess + 1) * (1 - 2 * sign));
  }
  if (!isLost) store<i16>(block, load<i32>(predictor) << shift);
}

function decodeAc(block: usize, table: usize, start: u32): void {
  for (let k = start; k <= last && !isLost && !decide(table + 3 * (k - 1)); k++) {
    while (!decide(table + 3 * k - 2)) {
      if (++k <= last) continue;
      isLost = true;
      return;
    }
    const sign = decide(EVEN_ODDS);
    let excess = decide(table + 3 * k - 1);
    if (excess && decide(table + 3 * k - 1)) {
      excess = readNumber(table + (k <= load<u8>(table, CONTEXT_BYTES) ? LOW_AC_SIZES : HIGH_AC_SIZES), 2);
    }
    if (!isLost) store<i16>(block + offsetOf(k), ((excess + 1) * (1 - 2 * sign)) << shift);
  }
}

function refineAc(block: usize, table: usize): void {
  let lastKnown = last;
  while (lastKnown > 0 && load<i16>(block + offsetOf(lastKnown)) == 0) lastKnown--;
  let mayEnd = true;
  for (let k = first; k <= last; k++) {
    const context = table + 3 * (k - 1);
    if (mayEnd && k > lastKnown && decide(context)) return;
    let value = <i32>load<i16>(block + offsetOf(k));
    if (value != 0) value += (decide(context + 2) * (value < 0 ? -1 : 1)) << shift;
    else if (decide(context + 1)) value = (1 - 2 * decide(EVEN_ODDS)) << shift;
    store<i16>(block + offsetOf(k), value);
    mayEnd = value != 0;
  }
  isLost = !mayEnd;
}

export function decodeArithmetic(kind: i32, block: usize, member: usize): void {
  if (isLost) return;
  const acTable = load<usize>(member, AC_TABLE);
  if (kind == SEQUENTIAL || kind == DC_FIRST) {
    decodeDc(block, load<usize>(member, DC_TABLE), load<usize>(member, PREDICTOR));
    if (kind == SEQUENTIAL) decodeAc(block, acTable, 1);
  } else if (kind == DC_REFINEMENT) store<i16>(block, load<i16>(block) | (decide(EVEN_ODDS) << shift));
  else if (kind == AC_FIRST) decodeAc(block, acTable, first);
  else refineAc(block, acTable);
}
