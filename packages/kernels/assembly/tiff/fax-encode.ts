import { endByte, putBits, startBits } from "./bit-writer";
import { BYTE_ALIGNED, changeAfter, endChanges, GROUP_3, GROUP_4, MAKE_UP, otherColor } from "./fax-rows";

const LONGEST_CODED_RUN = 2560;
/** `codes` has a table for white and one for black: 64 short runs, then 40 make-ups, as a code × 16 + its length. */
const CODES_PER_COLOR = 104;

let codes: usize = 0;

// @inline
function putCode(black: i32, index: i32): void {
  const entry: u32 = load<u16>(codes + 2 * (black * CODES_PER_COLOR + index));
  putBits(entry >> 4, entry & 15);
}

function putRun(black: i32, run: i32): void {
  while (run >= MAKE_UP) {
    const multiple = min(run, LONGEST_CODED_RUN) / MAKE_UP;
    putCode(black, MAKE_UP - 1 + multiple);
    run -= multiple * MAKE_UP;
  }
  putCode(black, run);
}

function findChanges(row: usize, width: i32, changes: usize): void {
  for (let x = 0, before: u32 = 0; x < width; x += 32, row += 4) {
    const pixels = bswap<u32>(load<u32>(row));
    for (
      let flips = pixels ^ ((pixels >> 1) | (before << 31));
      flips != 0;
      flips ^= u32(0x80000000) >> clz(flips)
    ) {
      const column = x + i32(clz(flips));
      if (column >= width) break;
      store<i32>(changes, column);
      changes += 4;
    }
    before = pixels;
  }
  endChanges(changes, width);
}

function putRuns(changes: usize, width: i32): void {
  for (let x = 0, black = 0; x < width; black ^= 1, changes += 4) {
    putRun(black, load<i32>(changes) - x);
    x = load<i32>(changes);
  }
}

function putAgainst(reference: usize, changes: usize, width: i32): void {
  for (let x = -1, black = 0, above = reference; x < width;) {
    above = changeAfter(above, x);
    const column = load<i32>(changes);
    const distance = abs(column - load<i32>(above));
    if (load<i32>(above, 4) < column) {
      putBits(1, 4);
      x = load<i32>(above, 4);
    } else if (distance <= 3) {
      if (distance == 0) putBits(1, 1);
      else putBits(column > load<i32>(above) ? 3 : 2, distance == 1 ? 3 : distance + 4);
      x = column;
      changes += 4;
      black ^= 1;
      above = otherColor(above, reference);
    } else {
      putBits(1, 3);
      putRun(black, column - max(x, 0));
      x = load<i32>(changes, 4);
      putRun(black ^ 1, x - column);
      changes += 8;
    }
  }
}

/** The reverse of `faxDecode`. Returns the bytes produced: at most two for each pixel, 8 for each row, and 8. */
export function faxEncode(
  source: usize,
  target: usize,
  width: i32,
  rows: i32,
  scheme: i32,
  table: usize,
  lists: usize,
): usize {
  codes = table;
  startBits(target);
  let changes = lists;
  let reference = lists + 4 * (width + 4);
  endChanges(reference, width);
  for (; rows > 0; rows--, source += (width + 7) >> 3) {
    findChanges(source, width, changes);
    if (scheme == GROUP_3) putBits(1, 12);
    if (scheme == GROUP_4) putAgainst(reference, changes, width);
    else putRuns(changes, width);
    if (scheme == BYTE_ALIGNED) endByte();
    const done = changes;
    changes = reference;
    reference = done;
  }
  if (scheme == GROUP_4) putBits(0x001001, 24);
  return endByte() - target;
}
