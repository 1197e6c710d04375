import { bitsOf, count, moveTo, origin, position, putAt, putSymbol, recent, sizeOf } from "./bits";
import { coefficientAt, mapOf } from "./layout";

export const END_OF_BLOCK = 0x00;
export const SIXTEEN_ZEROS = 0xf0;

// @inline
export function putDc(dc: i32, table: usize, predictor: usize): void {
  const difference = dc - load<i32>(predictor);
  const size = sizeOf(difference);
  store<i32>(predictor, dc);
  putSymbol(table, size, bitsOf(difference, size), size);
}

/** Writes or counts a block's AC coefficients. Most of the time goes here, so the writer's state is in locals. */
// @inline
export function putAc(isCounting: bool, block: usize, table: usize): void {
  const start = origin;
  let at = position;
  let before = recent;
  let previous: u32 = 0;
  for (let map = mapOf(block, 0) & ~1; map != 0; map &= map - 1) {
    const k = <u32>ctz(map);
    let run = k - previous - 1;
    previous = k;
    for (; run > 15; run -= 16) {
      moveTo(at, before);
      putSymbol(table, SIXTEEN_ZEROS, 0, 0);
      at = position;
      before = recent;
    }
    const value = coefficientAt(block, k);
    const size = sizeOf(value);
    const entry = table + (((run << 4) + size) << 2);
    if (isCounting) count(entry);
    else {
      const code = load<u32>(entry);
      const length = (code & 255) + size;
      before = putAt(start, at, before, ((code >> 8) << size) | bitsOf(value, size), length);
      at += length;
    }
  }
  moveTo(at, before);
  if (previous < 63) putSymbol(table, END_OF_BLOCK, 0, 0);
}
