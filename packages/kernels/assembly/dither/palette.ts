import { ENTRIES, nearestEntry } from "./nearest";

export function mapToPalette(count: usize, target: usize, source: usize): void {
  for (let i: usize = 0; i < count; i++) store<u8>(target + i, nearestEntry(load<u32>(source + (i << 2))));
}

/** Sixteenths to whole numbers, towards zero. */
// @inline
function divide16(sixteenths: v128): v128 {
  return i16x8.shr_s(i16x8.add(sixteenths, i16x8.shr_u(i16x8.shr_s(sixteenths, 15), 12)), 4);
}

/** `errors` holds four 16-bit sums for each column, and one more before the first. It starts as zeros. */
export function ditherToPalette(width: usize, rows: i32, target: usize, source: usize, errors: usize): void {
  for (; rows > 0; rows--) {
    let error = i16x8.splat(0);
    let below = error;
    let at = errors;
    for (const end = target + width; target < end; target++, source += 4, at += 8) {
      const owed = i16x8.add(i16x8.sub(i16x8.shl(error, 3), error), v128.load64_zero(at, 8));
      const wanted = i16x8.add(v128.load8x8_u(source), divide16(owed));
      const color = i8x16.narrow_i16x8_u(wanted, wanted);
      const index = nearestEntry(i32x4.extract_lane(color, 0));
      store<u8>(target, index);

      const previous = error;
      error = i16x8.sub(i16x8.extend_low_i8x16_u(color), v128.load8x8_u(ENTRIES + (index << 2)));
      v128.store64_lane(at, i16x8.add(below, i16x8.mul(error, i16x8.splat(3))), 0);
      below = i16x8.add(previous, i16x8.mul(error, i16x8.splat(5)));
    }
    // Pillow feeds all three bands of the last column from the error in blue.
    v128.store64_lane(at, v128.shuffle<i16>(below, error, 2, 10, 10, 10, 0, 0, 0, 0), 0);
  }
}
