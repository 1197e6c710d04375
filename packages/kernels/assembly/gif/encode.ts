// An encoder for 8-bit indices. Its table is a hash of words, each a prefix code, a byte and their code.

import { MAX_CODE_BITS, MAX_CODES, NO_CODE } from "./codes";

const CLEAR: u32 = 256;
const END: u32 = 257;
const FIRST_BITS: u32 = 9;
/** Eight slots for each code, so that a search rarely takes a second step. */
const SLOT_BITS: u32 = 15;
const TABLE_BYTES: u32 = 4 << SLOT_BITS;

let table: usize = 0;
let codeBits: u32 = 0;
let nextCode: u32 = 0;
/** The code of the indices that are read but not yet written. */
let pending: u32 = 0;
let bits: u32 = 0;
let bitCount: u32 = 0;

// @inline
function put(code: u32, target: usize): usize {
  const word = bits | (code << bitCount);
  const count = bitCount + codeBits;
  store<u32>(target, word);
  bits = word >> (count & ~7);
  bitCount = count & 7;
  return target + (count >> 3);
}

function clearTable(): void {
  memory.fill(table, 0, TABLE_BYTES);
  codeBits = FIRST_BITS;
  nextCode = END + 1;
}

export function encoderBytes(): i32 {
  return TABLE_BYTES;
}

/** Returns the number of bytes written, as `encode` and `finishEncoder` do. */
export function startEncoder(state: usize, output: usize): i32 {
  table = state;
  pending = NO_CODE;
  bits = bitCount = 0;
  clearTable();
  return (put(CLEAR, output) - output) as i32;
}

/** `output` needs two bytes for each index. */
export function encode(input: usize, length: usize, output: usize): i32 {
  const end = input + length;
  const slots = table;
  let target = output;
  let prefix = pending == NO_CODE ? (load<u8>(input++) as u32) : pending;
  while (input < end) {
    const byte = load<u8>(input++) as u32;
    const key = (prefix << 8) | byte;
    // The byte is scrambled apart from the prefix, which is all that waits on the step before.
    let slot = (prefix << 2) ^ (((byte * 0x9e3779b1) >> (32 - SLOT_BITS)) << 2);
    let word = load<u32>(slots + slot);
    while (word >> MAX_CODE_BITS != key && word != 0) {
      slot = (slot + 4 * 4099) & (TABLE_BYTES - 1);
      word = load<u32>(slots + slot);
    }
    if (word != 0) {
      prefix = word & (MAX_CODES - 1);
      continue;
    }
    target = put(prefix, target);
    prefix = byte;
    if (nextCode == MAX_CODES) {
      target = put(CLEAR, target);
      clearTable();
    } else {
      store<u32>(slots + slot, (key << MAX_CODE_BITS) | nextCode);
      codeBits += nextCode++ >> codeBits;
    }
  }
  pending = prefix;
  return (target - output) as i32;
}

export function finishEncoder(output: usize): i32 {
  let target = put(pending, output);
  // The decoder adds an entry for the last code too, which may widen the end code.
  if (codeBits < MAX_CODE_BITS) codeBits += nextCode >> codeBits;
  target = put(END, target);
  store<u8>(target, bits);
  return ((target - output) as i32) + (bitCount > 0 ? 1 : 0);
}
