// Searches by squared distance between colours, whose fourth bytes are zero.

// @inline
function distances(a: v128, b: v128): v128 {
  const gaps = v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
  const even = v128.and(gaps, i16x8.splat(255));
  const odd = i16x8.shr_u(gaps, 8);
  return i32x4.add(i32x4.dot_i16x8_s(even, even), i32x4.dot_i16x8_s(odd, odd));
}

// @inline
function leastLane(lanes: v128): u32 {
  const halves = i32x4.min_u(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_u(halves, v128.shuffle<i32>(halves, halves, 1, 0, 3, 2)), 0);
}

/**
 * Lowers each colour's entry in `gaps` to its distance from `newest`, and returns the greatest entry.
 * The list is padded to whole vectors with entries of 0.
 */
export function narrowGaps(count: usize, colors: usize, gaps: usize, newest: i32): i32 {
  const from = i32x4.splat(newest);
  let widest = i32x4.splat(0);
  let i: usize = 0;
  do {
    const narrowed = i32x4.min_u(v128.load(gaps + i), distances(v128.load(colors + i), from));
    v128.store(gaps + i, narrowed);
    widest = i32x4.max_u(widest, narrowed);
  } while ((i += 16) < count << 2);
  return ~leastLane(v128.not(widest));
}

/** The first place from `start` on where `gaps` holds `gap`, or at least `count` if there is none. */
export function findGap(count: usize, gaps: usize, gap: i32, start: usize): usize {
  for (; start < count; start += 4) {
    const found = i32x4.bitmask(i32x4.eq(v128.load(gaps + (start << 2)), i32x4.splat(gap)));
    if (found) return start + ctz(found);
  }
  return count;
}

/**
 * Moves each colour to a nearer palette entry, if there is one, and returns how many pixels moved.
 *
 * Each entry has a list of neighbours, `stride` bytes apart. `spacings` holds `distance << 8 | index` for
 * each, and ends in all ones; `neighbours` holds their colours. A list is read until a neighbour is more
 * than twice as far from the entry as the colour is, for such a one cannot be nearer.
 */
export function moveToNearest(
  count: usize,
  colors: usize,
  counts: usize,
  indices: usize,
  palette: usize,
  spacings: usize,
  neighbours: usize,
  stride: usize,
): f64 {
  let moved: f64 = 0;
  for (let i: usize = 0; i < count; i++) {
    const color = v128.load32_splat(colors + (i << 2));
    const index = <usize>load<u8>(indices + i);
    const current = distances(color, v128.load32_splat(palette + (index << 2)));
    const reach = v128.or(i32x4.shl(current, 10), i32x4.splat(255));
    // The least of `distance << 9 | place + 1`, so that ties go to the current entry, then the earliest.
    let best = i32x4.shl(current, 9);
    let places = i32x4(1, 2, 3, 4);
    for (let at = index * stride; ; at += 16) {
      const beyond = i32x4.gt_u(v128.load(spacings + at), reach);
      const keys = v128.or(i32x4.shl(distances(color, v128.load(neighbours + at)), 9), places);
      if (v128.any_true(beyond)) {
        const unread = i32x4.ge_s(i32x4(0, 1, 2, 3), i32x4.splat(ctz(i32x4.bitmask(beyond))));
        best = i32x4.min_u(best, v128.or(keys, unread));
        break;
      }
      best = i32x4.min_u(best, keys);
      places = i32x4.add(places, i32x4.splat(4));
    }
    const place = leastLane(best) & 511;
    if (!place) continue;
    store<u8>(indices + i, load<u8>(spacings + index * stride + ((place - 1) << 2)));
    moved += load<u32>(counts + (i << 2));
  }
  return moved;
}
