// Finds earlier occurrences of the bytes at a position. A match is a word: its length above its distance.
//
// There are three sources. Chains link the positions whose first few bytes hash alike. Graphics fill those
// chains with near misses, so a second table keeps the last position of each 32-byte hash. And in a picture,
// the row above is always worth a look.

import { MAX_MATCH, WINDOW } from "../../shared/deflate-format";

const SHORT_HASH_BITS = 15;
const LONG_HASH_BITS = 13;
export const LONG_HASH_BYTES = 32;
/** 2⁶⁴ over the golden ratio. */
const SCRAMBLER: u64 = ((0x9e3779b9 as u64) << 32) | 0x7f4a7c15;

// The tables. The first two hold addresses, and the links hold distances.
const LONG_HEADS: u32 = 4 << SHORT_HASH_BITS;
const LINKS: u32 = LONG_HEADS + (4 << LONG_HASH_BITS);
export const TABLE_BYTES: u32 = LINKS + 2 * WINDOW;

let tables: usize = 0;
let start: usize = 0;
let end: usize = 0;
let rowBytes: u32 = 0;
/** Shifts all but the bytes of the shortest match out of a 64-bit word. */
let hashShift: u64 = 0;

export function startMatching(work: usize, first: usize, last: usize, row: u32, shortest: u32): void {
  tables = work;
  start = first;
  end = last;
  rowBytes = row;
  hashShift = (64 - 8 * shortest) as u64;
  memory.fill(tables, 0, LINKS);
}

/** Records a position under a hash, and returns the distance to the one that was there. */
// @inline
function swapHead(heads: usize, bits: u64, bytes: u64, at: usize): u32 {
  const slot = heads + ((((bytes * SCRAMBLER) >> (64 - bits)) as u32) << 2);
  const distance = (at as u32) - load<u32>(slot);
  store<u32>(slot, at);
  return distance;
}

/** Adds a position to its chain, and returns the distance to the next in it. */
// @inline
export function link(at: usize): u32 {
  const distance = min<u32>(swapHead(tables, SHORT_HASH_BITS, load<u64>(at) << hashShift, at), WINDOW);
  store<u16>(tables + ((at & (WINDOW - 1)) << 1), distance, LINKS);
  return distance;
}

// @inline
export function noteLong(at: usize): u32 {
  const first = load<u64>(at) ^ rotl<u64>(load<u64>(at, 8), 13);
  const second = rotl<u64>(load<u64>(at, 16), 27) ^ rotl<u64>(load<u64>(at, 24), 43);
  return swapHead(tables + LONG_HEADS, LONG_HASH_BITS, first ^ second, at);
}

// @inline
export function lengthOf(match: u32): u32 {
  return match >> 16;
}

// @inline
export function distanceOf(match: u32): u32 {
  return match & 0xffff;
}

/** Roughly the bits that a match saves: three for a byte, less one for each doubling of the distance. */
// @inline
export function worth(match: u32): u32 {
  return 3 * lengthOf(match) + clz(distanceOf(match));
}

/** The better of `best` and the match at `distance`. */
// @inline
function consider(best: u32, at: usize, distance: u32, most: u32): u32 {
  // Most candidates fail where they would have to outdo the best.
  const edge = at + lengthOf(best) - 3;
  if (load<u32>(edge) != load<u32>(edge - distance)) return best;
  let length: u32 = 0;
  while (length < most) {
    const equal: u32 = ctz(
      ~i8x16.bitmask(i8x16.eq(v128.load(at + length), v128.load(at + length - distance))),
    );
    length += equal;
    if (equal < 16) break;
  }
  const match = (min(length, most) << 16) | distance;
  const isBetter = lengthOf(match) > lengthOf(best) && (distanceOf(best) == 0 || worth(match) > worth(best));
  return isBetter ? match : best;
}

/** The best match of at least `shortest` bytes, which is 4 or more, or 0. `distance` is what `link` returned. */
export function findMatch(at: usize, distance: u32, shortest: u32, tries: i32): u32 {
  const reach = min<u32>((at - start) as u32, WINDOW - 1);
  const most = min<u32>((end - at) as u32, MAX_MATCH);
  const longDistance = noteLong(at);
  let best: u32 = (shortest - 1) << 16;
  for (; distance <= reach && tries > 0 && lengthOf(best) < most; tries--) {
    best = consider(best, at, distance, most);
    distance += load<u16>(tables + (((at - distance) & (WINDOW - 1)) << 1), LINKS);
  }
  if (longDistance <= reach && lengthOf(best) < most) best = consider(best, at, longDistance, most);
  if (rowBytes < distanceOf(best)) {
    // The row above is nearer, so it need only be as long.
    const above = consider(best - (1 << 16), at, rowBytes, most);
    if (distanceOf(above) == rowBytes) best = above;
  } else if (rowBytes <= reach && lengthOf(best) < most) best = consider(best, at, rowBytes, most);
  return distanceOf(best) == 0 ? 0 : best;
}
