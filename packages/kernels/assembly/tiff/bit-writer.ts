// Writes codes with the most significant bit first.

let cursor: usize = 0;
let pending: u64 = 0;
let pendingBits: u32 = 0;

export function startBits(target: usize): void {
  cursor = target;
  pending = 0;
  pendingBits = 0;
}

/** Storing eight bytes every time avoids a branch that cannot be predicted. */
// @inline
export function putBits(code: u32, length: u32): void {
  const count = pendingBits + length;
  pending = (pending << length) | code;
  store<u64>(cursor, bswap<u64>(pending << (64 - count)));
  cursor += count >> 3;
  pendingBits = count & 7;
}

/** Pads to a whole byte with zeros, and returns the address after it. */
export function endByte(): usize {
  if (pendingBits > 0) putBits(0, 8 - pendingBits);
  return cursor;
}
