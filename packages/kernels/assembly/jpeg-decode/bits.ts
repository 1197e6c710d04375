// The entropy-coded bytes between two markers, without their stuffing. They are stored backwards, so that a
// little-endian load gives the bits in reading order: WebAssembly has no byte swap.

import { reverseBytes } from "../shared/jpeg-lanes";

/** Room for what is left unread, one `append` of 64 KB, and the zeros after the end. */
const CAPACITY = 160 << 10;
const TOP = memory.data(CAPACITY, 16) + CAPACITY;

/** The next bit to read. */
export let position: u32 = 0;
/** How many bytes are stored. */
export let length: u32 = 0;
/** Whether no more bytes will follow. */
export let isClosed = false;

// @inline
export function moveTo(bit: u32): void {
  position = bit;
}

/** At least 57 bits from `bit` on, at the top of the result. */
// @inline
export function peek(bit: u32): u64 {
  return load<u64>(TOP - 8 - (bit >> 3)) << (bit & 7);
}

/** Empties the buffer. A segment that begins `starved` yields no blocks. */
export function beginSegment(starved: bool): void {
  position = starved ? 1 : 0;
  length = 0;
  isClosed = false;
}

/** Whether more bits were read than the segment has. */
export function isStarved(): bool {
  return position > length << 3;
}

/** Ends the data with zeros, which the block that runs out of bits reads instead. */
export function close(zeros: u32): void {
  memory.fill(TOP - length - zeros, 0, zeros);
  isClosed = true;
}

/** Stores bytes of the file until a marker, or what may be the start of one. Returns how many it took. */
export function append(source: usize, count: u32): u32 {
  const unread = length - (position >> 3);
  memory.copy(TOP - unread, TOP - length, unread);
  position &= 7;

  const end = source + count;
  const ones = i8x16.splat(-1);
  let from = source;
  let to = TOP - unread;
  while (from < end) {
    const bytes = v128.load(from);
    v128.store(to - 16, reverseBytes(bytes));
    const flags = i8x16.bitmask(i8x16.eq(bytes, ones));
    if (flags == 0 && from + 16 <= end) {
      from += 16;
      to -= 16;
      continue;
    }
    const plain = min<usize>(ctz(flags), end - from);
    from += plain;
    to -= plain;
    if (from + 1 >= end) break;
    const next = load<u8>(from, 1);
    if (next == 0) {
      from += 2;
      to--;
    } else if (next == 0xff) from++;
    else break;
  }
  length = <u32>(TOP - to);
  return <u32>(from - source);
}
