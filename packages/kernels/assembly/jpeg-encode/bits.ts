// Bits are written backwards from the top of a buffer, so that a little-endian store puts them in order with no
// branch: WebAssembly has no byte swap. `drain` turns them round and stuffs them.
//
// A table has a 32-bit entry for each symbol. While counting, it is the symbol's frequency; while writing, it is
// the code times 256 plus its length.

import { reverseBytes } from "../shared/jpeg-lanes";

/** The address of the first eight bytes. */
export let origin: usize = 0;
export let isCounting = false;
/** How many bits are written, and the last of them. */
export let position: u32 = 0;
export let recent: u64 = 0;

/** With a `top` of 0, symbols are counted and nothing is written. */
export function openBuffer(top: usize): void {
  origin = top - 8;
  isCounting = top == 0;
  position = 0;
}

// @inline
export function moveTo(at: u32, bits: u64): void {
  position = at;
  recent = bits;
}

/** Writes up to 56 bits at bit `at`, after those in `before`, and returns the new `before`. */
// @inline
export function putAt(start: usize, at: u32, before: u64, bits: u64, length: u32): u64 {
  const all = (before << length) | bits;
  store<u64>(start - (at >> 3), all << (64 - (at & 7) - length));
  return all;
}

// @inline
export function putBits(bits: u64, length: u32): void {
  if (!isCounting) moveTo(position + length, putAt(origin, position, recent, bits, length));
}

// @inline
export function count(entry: usize): void {
  store<u32>(entry, load<u32>(entry) + 1);
}

/** Writes or counts a symbol, followed by `size` bits. */
// @inline
export function putSymbol(table: usize, symbol: u32, bits: u32, size: u32): void {
  const entry = table + (symbol << 2);
  if (isCounting) count(entry);
  else putBits(((load<u32>(entry) >> 8) << size) | bits, <u32>load<u8>(entry) + size);
}

/** A value's category in T.81, table F.1: the least n for which it lies strictly between −2ⁿ and 2ⁿ. */
// @inline
export function sizeOf(value: i32): u32 {
  const sign = value >> 31;
  return 32 - clz((value ^ sign) - sign);
}

/** A value's rank among those of its category, counted from the most negative (T.81, F.1.2.1). */
// @inline
export function bitsOf(value: i32, size: u32): u32 {
  return (value + (value >> 31)) & ((1 << size) - 1);
}

/** Moves the whole bytes so far to `target`, with a zero after each 0xFF. Returns the address that follows. */
export function drain(target: usize): usize {
  const ones = i8x16.splat(-1);
  let from = origin + 8;
  for (let left = position >> 3; left > 0;) {
    const bytes = reverseBytes(v128.load(from - 16));
    v128.store(target, bytes);
    const plain = <u32>ctz(i8x16.bitmask(i8x16.eq(bytes, ones)));
    const taken = min(min<u32>(plain + 1, 16), left);
    from -= taken;
    left -= taken;
    target += taken;
    if (plain < taken) store<u8>(target++, 0);
  }
  position &= 7;
  return target;
}
