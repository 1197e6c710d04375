import { cellsOf, ENTRIES, nearestEntry } from "./nearest";
import { divide16, inside, times3, times5, times7 } from "./wavefront";

export function mapToPalette(count: usize, target: usize, source: usize): void {
  let i: usize = 0;
  do {
    v128.store(source + i, cellsOf(v128.load(source + i)));
  } while ((i += 16) < count << 2);
  for (let i: usize = 0; i < count; i++) store<u8>(target + i, nearestEntry(load<u32>(source + (i << 2))));
}

/** Writes the index for a cell, and returns the address of its colour. */
// @inline
function choose(target: usize, cell: u32): usize {
  const index = nearestEntry(cell);
  store<u8>(target, index);
  return ENTRIES + (index << 2);
}

/** Pillow feeds all three bands of the last column from the error in blue, in lanes where the row has just ended. */
// @inline
function atLastColumn(passed: v128, previous: v128, lags: v128, overrun: i32): v128 {
  const fromBlue = v128.shuffle<i16>(passed, previous, 2, 10, 10, 10, 6, 14, 14, 14);
  return v128.bitselect(fromBlue, passed, i16x8.eq(lags, i16x8.splat(<i16>overrun)));
}

/** Dithers four rows, whose `stride` is in pixels. Two rows of four bands make a vector: `upper` or `lower`. */
export function ditherToPalette(
  width: i32,
  source: usize,
  stride: usize,
  errors: usize,
  target: usize,
): void {
  const upperLags = i16x8(0, 0, 0, 0, 2, 2, 2, 2);
  const lowerLags = i16x8(4, 4, 4, 4, 6, 6, 6, 6);
  const step = stride - 2;
  let upper = i16x8.splat(0);
  let lower = upper;
  let upperBelow = upper;
  let lowerBelow = upper;
  let upperPassed = upper;
  let lowerPassed = upper;
  let x = 0;
  do {
    const from = source + (x << 2);
    const upperPixels = v128.load32_lane(from + 4 * step, v128.load32_zero(from), 1);
    const lowerPixels = v128.load32_lane(from + 12 * step, v128.load32_zero(from + 8 * step), 1);
    const upperOwed = v128.shuffle<i64>(v128.load64_splat(errors + (x << 3)), upperPassed, 1, 2);
    const lowerOwed = v128.shuffle<i64>(upperPassed, lowerPassed, 1, 2);
    const colors = i8x16.narrow_i16x8_u(
      i16x8.add(i16x8.extend_low_i8x16_u(upperPixels), divide16(i16x8.add(times7(upper), upperOwed))),
      i16x8.add(i16x8.extend_low_i8x16_u(lowerPixels), divide16(i16x8.add(times7(lower), lowerOwed))),
    );

    const cells = cellsOf(colors);
    const to = target + x;
    let chosen = v128.load32_zero(choose(to, i32x4.extract_lane(cells, 0)));
    chosen = v128.load32_lane(choose(to + step, i32x4.extract_lane(cells, 1)), chosen, 1);
    chosen = v128.load32_lane(choose(to + 2 * step, i32x4.extract_lane(cells, 2)), chosen, 2);
    chosen = v128.load32_lane(choose(to + 3 * step, i32x4.extract_lane(cells, 3)), chosen, 3);

    const upperBefore = upper;
    const lowerBefore = lower;
    upper = i16x8.sub(i16x8.extend_low_i8x16_u(colors), i16x8.extend_low_i8x16_u(chosen));
    lower = i16x8.sub(i16x8.extend_high_i8x16_u(colors), i16x8.extend_high_i8x16_u(chosen));
    if (x < 6 || x >= width) {
      upper = v128.and(upper, inside(upperLags, x, width));
      lower = v128.and(lower, inside(lowerLags, x, width));
    }
    upperPassed = i16x8.add(upperBelow, times3(upper));
    lowerPassed = i16x8.add(lowerBelow, times3(lower));
    upperBelow = i16x8.add(upperBefore, times5(upper));
    lowerBelow = i16x8.add(lowerBefore, times5(lower));
    if (x >= width) {
      upperPassed = atLastColumn(upperPassed, upperBefore, upperLags, x - width);
      lowerPassed = atLastColumn(lowerPassed, lowerBefore, lowerLags, x - width);
    }
    v128.store64_lane(errors + ((x - 7) << 3), lowerPassed, 1);
  } while (++x < width + 7);
}
