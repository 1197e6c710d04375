// All of a decoder's state lies in one region, so that its owner can put it away between pieces of input.
//
// A table entry holds the last one to eight bytes of its string, and the code of the rest, whose length is
// a multiple of eight. A string is therefore written eight bytes a step, from its end.

import { MAX_CODE_BITS, MAX_CODES, NO_CODE } from "./codes";

// The state.
const CONSUMED = 0;
const ROOT_BITS = 4;
const CODE_BITS = 8;
const NEXT_CODE = 12;
const PREVIOUS_CODE = 16;
const SPARE_BITS = 20;
const SPARE_COUNT = 24;
const TABLE = 32;

// An entry, whose first eight bytes are the end of its string.
const REST = 8;
const LENGTH = 12;
const ENTRY_SHIFT = 4;

const ENDED = -1;
const BROKEN = -2;

// @inline
function entryOf(state: usize, code: u32): usize {
  return state + TABLE + (code << ENTRY_SHIFT);
}

export function decoderBytes(): i32 {
  return entryOf(0, MAX_CODES) as i32;
}

/** How much of the state is worth keeping. */
export function usedDecoderBytes(state: usize): i32 {
  return entryOf(0, load<u32>(state, NEXT_CODE)) as i32;
}

/** `rootBits` is the size of an index, 11 at most. */
export function startDecoder(state: usize, rootBits: u32): void {
  memory.fill(state, 0, TABLE);
  store<u32>(state, rootBits, ROOT_BITS);
  store<u32>(state, rootBits + 1, CODE_BITS);
  store<u32>(state, (1 << rootBits) + 2, NEXT_CODE);
  store<u32>(state, NO_CODE, PREVIOUS_CODE);
  for (let code: u32 = 0; code < 1 << rootBits; code++) {
    store<u64>(entryOf(state, code), code & 255);
    store<u32>(entryOf(state, code), 1, LENGTH);
  }
}

/** Returns the length of the string. */
// @inline
function writeString(state: usize, code: u32, target: usize): u32 {
  let entry = entryOf(state, code);
  const length = load<u32>(entry, LENGTH);
  let at = target + ((length - 1) & ~7);
  store<u64>(at, load<u64>(entry));
  while (at > target) {
    at -= 8;
    entry = entryOf(state, load<u32>(entry, REST));
    store<u64>(at, load<u64>(entry));
  }
  return length;
}

// @inline
function addEntry(state: usize, code: u32, prefix: u32, byte: u64): void {
  const from = entryOf(state, prefix);
  const entry = entryOf(state, code);
  const length = load<u32>(from, LENGTH);
  const held = length & 7;
  store<u64>(entry, select<u64>(load<u64>(from), 0, held != 0) | (byte << ((held << 3) as u64)));
  store<u32>(entry, select<u32>(load<u32>(from, REST), prefix, held != 0), REST);
  store<u32>(entry, length + 1, LENGTH);
}

/**
 * Decodes until the input is used up or `wanted` indices are there, with up to 4 KB more. Returns their number,
 * and leaves the number of bytes used at the start of the state. With no indices to give, it returns -1 at
 * the end code and -2 at a code that does not exist.
 */
export function decode(state: usize, input: usize, length: usize, output: usize, wanted: usize): i32 {
  const rootBits = load<u32>(state, ROOT_BITS);
  const clear: u32 = 1 << rootBits;
  let codeBits = load<u32>(state, CODE_BITS);
  let next = load<u32>(state, NEXT_CODE);
  let previous = load<u32>(state, PREVIOUS_CODE);
  // The bits left over from the last call go just before the input.
  const spareCount = load<u32>(state, SPARE_COUNT);
  store<u32>(input - 4, ((load<u32>(state, SPARE_BITS) as u64) << ((32 - spareCount) as u64)) as u32);
  const end = ((length as u32) + 4) << 3;
  let position: u32 = 32 - spareCount;
  let target = output;
  let status = 0;

  while (target < output + wanted && position + codeBits <= end) {
    const code = (load<u32>(input - 4 + (position >> 3)) >> (position & 7)) & ((1 << codeBits) - 1);
    if (code == clear) {
      position += codeBits;
      codeBits = rootBits + 1;
      next = clear + 2;
      previous = NO_CODE;
      continue;
    }
    if (code == clear + 1 || code > next || (code == next && previous == NO_CODE)) {
      status = code == clear + 1 ? ENDED : BROKEN;
      break;
    }
    position += codeBits;
    // The code about to be defined is the previous string and its own first byte.
    let count = writeString(state, select<u32>(previous, code, code == next), target);
    const first = load<u8>(target);
    if (code == next) store<u8>(target + count++, first);
    target += count;
    if (previous != NO_CODE && next < MAX_CODES) addEntry(state, next++, previous, first as u64);
    if (next >> codeBits != 0 && codeBits < MAX_CODE_BITS) codeBits++;
    previous = code;
  }

  const kept = end - position < codeBits ? end : max<u32>(32, (position + 7) & ~7);
  const spare = load<u32>(input - 4 + (position >> 3)) >> (position & 7);
  store<u32>(state, (kept >> 3) - 4, CONSUMED);
  store<u32>(state, spare & ((1 << (kept - position)) - 1), SPARE_BITS);
  store<u32>(state, kept - position, SPARE_COUNT);
  store<u32>(state, codeBits, CODE_BITS);
  store<u32>(state, next, NEXT_CODE);
  store<u32>(state, previous, PREVIOUS_CODE);
  return target > output ? ((target - output) as i32) : status;
}
