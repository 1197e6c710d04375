import {
  BYTE_ALIGNED,
  changeAfter,
  endChanges,
  GROUP_3,
  GROUP_3_2D,
  GROUP_4,
  MAKE_UP,
  otherColor,
  WORD_ALIGNED,
} from "./fax-rows";

/** `codes` has a table for white and one for black, by the next 13 bits: a run length × 16 + the code's length. */
const CODE_BITS = 13;

/** A strip may have this many damaged rows, or half of its rows if that is more. */
const MAX_DAMAGED_ROWS = 16;

let input: usize = 0;
let bit: u64 = 0;
let bitCount: u64 = 0;
let codes: usize = 0;
/** The changes of the row in progress, and their end. */
let changes: usize = 0;
let changesEnd: usize = 0;

/** At least 25 bits, from the top. The input is followed by zeros, which are no code. */
// @inline
function peek(): u32 {
  return bswap<u32>(load<u32>(input + usize(bit >> 3))) << (u32(bit) & 7);
}

/** A run's length, or -1 for damage. */
function readRun(black: i32, width: i32): i32 {
  for (let total = 0; total <= width;) {
    const entry: i32 = load<u16>(codes + ((black << CODE_BITS) + (peek() >> (32 - CODE_BITS))) * 2);
    if (entry == 0) break;
    bit += entry & 15;
    total += entry >> 4;
    if (entry >> 4 < MAKE_UP) return total;
  }
  return -1;
}

/** Two changes in one column cancel, which also bounds the list by the width. */
// @inline
function addChange(x: i32, width: i32): void {
  if (x >= width) return;
  if (changesEnd > changes && load<i32>(changesEnd - 4) == x) {
    changesEnd -= 4;
  } else {
    store<i32>(changesEnd, x);
    changesEnd += 4;
  }
}

/** Both row readers return the column that they reached, which is short of the width after damage. */
function readRuns(width: i32): i32 {
  let x = 0;
  for (let black = 0; x < width; black ^= 1) {
    const run = readRun(black, width);
    if (run < 0) break;
    x += run;
    addChange(x, width);
  }
  return x;
}

function readAgainst(reference: usize, width: i32): i32 {
  let x = -1;
  for (let black = 0, above = reference; x < width;) {
    above = changeAfter(above, x);
    const bits = peek();
    const zeros = clz(bits);
    if (zeros == 3) {
      // Pass: the run above ends before this one does.
      bit += 4;
      x = load<i32>(above, 4);
    } else if (zeros == 2) {
      // Horizontal: two runs by their lengths.
      bit += 3;
      for (let i = 0; i < 2; i++) {
        const run = readRun(black ^ i, width);
        if (run < 0) return max(x, 0);
        x = max(x, 0) + run;
        addChange(x, width);
      }
    } else if (zeros <= 5) {
      // Vertical: within three columns of the change above. A last bit of 1 means to its right.
      const distance: i32 = zeros < 2 ? zeros : zeros - 2;
      const column = load<i32>(above) + ((bits << zeros) & 0x40000000 ? distance : -distance);
      if (column < max(x, 0)) break;
      bit += zeros == 0 ? 1 : zeros + 2;
      x = column;
      addChange(x, width);
      black ^= 1;
      above = otherColor(above, reference);
    } else {
      break;
    }
  }
  return max(x, 0);
}

/** Moves past the next end-of-line code, which is eleven or more zeros and a one. */
function findEndOfLine(): bool {
  for (let zeros: u32 = 0; bit < bitCount;) {
    const more = min<u32>(clz(peek()), 24);
    bit += more;
    zeros = min<u32>(zeros + more, 24);
    if (more == 24) continue;
    bit++;
    if (zeros >= 11) return true;
    zeros = 0;
  }
  bit = bitCount;
  return false;
}

// @inline
function isAtEndOfLine(): bool {
  return clz(peek()) >= 11;
}

/** Some writers put the end-of-line code after each row, not before it. Others start with noise from the line. */
function startsWithRow(width: i32): bool {
  bit = 0;
  changesEnd = changes;
  return readRuns(width) == width && isAtEndOfLine();
}

function paintBlackRuns(row: usize): void {
  for (let at = changes; at < changesEnd; at += 8) {
    const start = load<i32>(at);
    const last = load<i32>(at, 4) - 1;
    let byte = row + (start >> 3);
    let mask = 0xff >> (start & 7);
    for (const lastByte = row + (last >> 3); byte < lastByte; byte++, mask = 0xff)
      store<u8>(byte, load<u8>(byte) | mask);
    store<u8>(byte, load<u8>(byte) | (mask & (0xff80 >> (last & 7))));
  }
}

/**
 * Decodes rows of one bit a pixel, with black as 1, and returns how many there were. As on a fax machine, a
 * damaged row is white from the damage on. Only an end-of-line code shows where the next row starts, so without
 * those, damage ends the rows. `lists` has room for two lists of `width + 4` changes.
 */
export function faxDecode(
  source: usize,
  length: usize,
  target: usize,
  width: i32,
  rows: i32,
  scheme: i32,
  table: usize,
  lists: usize,
): i32 {
  const rowBytes: usize = (width + 7) >> 3;
  memory.fill(target, 0, rowBytes * rows);
  v128.store(source + length, i32x4.splat(0));
  input = source;
  bitCount = u64(length) << 3;
  codes = table;
  changes = lists;
  let reference = lists + 4 * (width + 4);
  endChanges(reference, width);

  // Some writers leave out Group 3's end-of-line codes.
  bit = 0;
  const hasEndsOfLine = (scheme == GROUP_3 || scheme == GROUP_3_2D) && findEndOfLine();
  const isFirstBare = hasEndsOfLine && startsWithRow(width);
  bit = 0;
  let damaged = 0;
  let empty = 0;
  for (let y = 0; y < rows; y++, target += rowBytes) {
    const isBare = y == 0 && isFirstBare;
    if (hasEndsOfLine && !isBare) findEndOfLine();
    // Group 3 may close early too, with six end-of-line codes in a row.
    if (bit >= bitCount) return empty >= 4 && y > empty ? rows : y;
    // Group 4 may close early, with end-of-line codes.
    if (scheme == GROUP_4 && peek() >> 20 == 1) return y > 0 ? rows : 0;
    let isRelative = scheme == GROUP_4;
    if (scheme == GROUP_3_2D && !isBare) {
      isRelative = peek() >> 31 == 0;
      bit++;
    }

    const start = bit;
    changesEnd = changes;
    const reached = isRelative ? readAgainst(reference, width) : readRuns(width);
    empty = bit == start && isAtEndOfLine() ? empty + 1 : 0;
    if (reached < width) {
      if (!hasEndsOfLine) return y;
      // A noisy line spoils a few rows. Data of which most rows fail is not what the tags say.
      if (empty == 0 && ++damaged > max(rows >> 1, MAX_DAMAGED_ROWS)) return y - damaged + 1;
      if ((changesEnd - changes) & 4) addChange(reached, width);
    }
    endChanges(changesEnd, width);
    paintBlackRuns(target);

    if (scheme == BYTE_ALIGNED) bit = (bit + 7) & ~7;
    if (scheme == WORD_ALIGNED) bit = (bit + 15) & ~15;
    const done = changes;
    changes = reference;
    reference = done;
  }
  return rows;
}
