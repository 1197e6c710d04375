// The nearest palette entry to a colour, whose bands are first cut to six bits. The answers are worked out
// on demand, a box of 8 × 8 × 8 cells at a time.

const BOX_CELLS = 512;
const TABLE_BYTES = 2 << 18;
/** For each cell, 256 plus its index, or 0 until that is known. Red counts least. */
const CELLS = memory.data(2 << 18, 16);
/** For each cell of the box being filled, the least of `distance << 8 | index`. */
const BEST = memory.data(4 * BOX_CELLS, 16);
const GAPS = memory.data(4 * 256, 16);

/** Four bytes for each of 256 entries. */
export const ENTRIES = memory.data(4 * 256, 16);
let entryCount: i32 = 0;

export function usePalette(entries: usize, count: i32): void {
  memory.copy(ENTRIES, entries, 4 * 256);
  entryCount = max(count, 1);
  memory.fill(CELLS, 0, TABLE_BYTES);
}

/** The squared length of each of four differences, whose fourth bytes are ignored. */
// @inline
function squaredLengths(differences: v128): v128 {
  const outer = v128.and(differences, i16x8.splat(255));
  const green = v128.and(i32x4.shr_u(differences, 8), i32x4.splat(255));
  return i32x4.add(i32x4.dot_i16x8_s(outer, outer), i32x4.dot_i16x8_s(green, green));
}

/** Notes how near each entry comes to a box, and returns a distance within which every cell has an entry. */
function measureGaps(corner: u32): i32 {
  const near = i32x4.splat(corner);
  const far = i32x4.splat(corner + 0x1c1c1c);
  let reach = i32x4.splat(i32.MAX_VALUE);
  for (let i = 0; i < entryCount; i += 4) {
    const entries = v128.load(ENTRIES + (i << 2));
    const gaps = v128.or(i8x16.sub_sat_u(near, entries), i8x16.sub_sat_u(entries, far));
    const spans = i8x16.max_u(i8x16.sub_sat_u(far, entries), i8x16.sub_sat_u(entries, near));
    const missing = i32x4.ge_s(i32x4(0, 1, 2, 3), i32x4.splat(entryCount - i));
    v128.store(GAPS + (i << 2), squaredLengths(gaps));
    reach = i32x4.min_u(reach, v128.or(squaredLengths(spans), missing));
  }
  reach = i32x4.min_u(reach, v128.shuffle<i32>(reach, reach, 2, 3, 0, 1));
  return min(i32x4.extract_lane(reach, 0), i32x4.extract_lane(reach, 1));
}

function offerEntry(corner: u32, index: i32): void {
  const entry = ENTRIES + (index << 2);
  const red = <i32>(corner & 255) - load<u8>(entry);
  const green = <i32>((corner >> 8) & 255) - load<u8>(entry, 1);
  const blue = <i32>(corner >> 16) - load<u8>(entry, 2);
  const firstReds = i32x4.add(i32x4.splat(red), i32x4(0, 4, 8, 12));
  const lastReds = i32x4.add(firstReds, i32x4.splat(16));
  const first = i32x4.shl(i32x4.mul(firstReds, firstReds), 8);
  const last = i32x4.shl(i32x4.mul(lastReds, lastReds), 8);
  let at = BEST;
  for (let b = blue; b < blue + 32; b += 4) {
    for (let g = green; g < green + 32; g += 4, at += 32) {
      const rest = i32x4.splat(((b * b + g * g) << 8) | index);
      v128.store(at, i32x4.min_u(v128.load(at), i32x4.add(first, rest)));
      v128.store(at, i32x4.min_u(v128.load(at, 16), i32x4.add(last, rest)), 16);
    }
  }
}

/** Fills the box around a cell, and returns that cell's value. */
function fillBox(cell: u32): u32 {
  const corner = ((cell & 0x38) << 2) | ((cell & 0xe00) << 4) | ((cell & 0x38000) << 6);
  const reach = measureGaps(corner);
  memory.fill(BEST, 255, 4 * BOX_CELLS);
  for (let i = 0; i < entryCount; i++) if (load<i32>(GAPS + (i << 2)) <= reach) offerEntry(corner, i);
  const index = i32x4.splat(255);
  for (let row: u32 = 0; row < 64; row++) {
    const best = BEST + (row << 5);
    const indices = i16x8.narrow_i32x4_u(
      v128.and(v128.load(best), index),
      v128.and(v128.load(best, 16), index),
    );
    const first = (cell & 0x38e38) | ((row & 7) << 6) | ((row >> 3) << 12);
    v128.store(CELLS + (first << 1), v128.or(indices, i16x8.splat(256)));
  }
  return load<u16>(CELLS + (cell << 1));
}

/** The cells of four colours. */
// @inline
export function cellsOf(colors: v128): v128 {
  const outer = v128.and(i32x4.shr_u(colors, 2), i16x8.splat(63));
  const green = v128.and(i32x4.shr_u(colors, 4), i32x4.splat(63 << 6));
  return v128.or(i32x4.dot_i16x8_s(outer, i32x4.splat(1 | (4096 << 16))), green);
}

// @inline
export function nearestEntry(cell: u32): u32 {
  let known: u32 = load<u16>(CELLS + (cell << 1));
  if (!known) known = fillBox(cell);
  return known & 255;
}
