// Counts go into four tables of 256 words, one for each byte of a word. One-byte pixels use all four in turn,
// so that a run of equal pixels does not wait on a single counter.

// @inline
function tally(tables: usize, position: usize, value: u32): void {
  const counter = tables + (position << 10) + (value << 2);
  store<u32>(counter, load<u32>(counter) + 1);
}

// @inline
function tallyWord(tables: usize, word: u32, withFourth: bool): void {
  tally(tables, 0, word & 255);
  tally(tables, 1, (word >> 8) & 255);
  tally(tables, 2, (word >> 16) & 255);
  if (withFourth) tally(tables, 3, word >> 24);
}

export function countBytes(input: usize, length: usize, tables: usize, withFourth: bool): void {
  let at: usize = 0;
  for (; at + 4 <= length; at += 4) tallyWord(tables, load<u32>(input + at), withFourth);
  for (; at < length; at++) tally(tables, 0, load<u8>(input + at));
}

export function countMasked(input: usize, pixelSize: i32, mask: usize, count: usize, tables: usize): void {
  for (let at: usize = 0; at < count; at++) {
    if (load<u8>(mask + at) === 0) continue;
    if (pixelSize === 4) tallyWord(tables, load<u32>(input + (at << 2)), true);
    else tally(tables, at & 3, load<u8>(input + at));
  }
}

/** Widens the 16 lowest and the 16 highest bytes at `extrema` to cover the input, lane by lane. */
export function widenExtrema(input: usize, length: usize, extrema: usize): void {
  let lowest = v128.load(extrema);
  let highest = v128.load(extrema, 16);
  // The last vector is completed from the start of the input, which changes no extreme.
  for (let at = length; (at & 15) !== 0; at++) store<u8>(input + at, load<u8>(input + at - length));
  for (let at: usize = 0; at < length; at += 16) {
    const bytes = v128.load(input + at);
    lowest = i8x16.min_u(lowest, bytes);
    highest = i8x16.max_u(highest, bytes);
  }
  v128.store(extrema, lowest);
  v128.store(extrema, highest, 16);
}
