// The output: bits, lowest first. Eight bytes are stored at a time, so it needs that many to spare.

export let cursor: usize = 0;
let buffer: u64 = 0;
let count: u32 = 0;

export function startBits(at: usize): void {
  cursor = at;
  buffer = 0;
  count = 0;
}

/** Writes up to 56 bits. */
// @inline
export function putBits(value: u64, length: u32): void {
  const bits = buffer | (value << (count as u64));
  const total = count + length;
  store<u64>(cursor, bits);
  cursor += total >> 3;
  buffer = bits >> ((total & ~7) as u64);
  count = total & 7;
}

export function padToByte(): void {
  putBits(0, (8 - count) & 7);
}

/** Writes bytes, after `padToByte`. */
export function putBytes(source: usize, length: usize): void {
  memory.copy(cursor, source, length);
  cursor += length;
}
