import { divide16, inside, times3, times5, times7 } from "./wavefront";

/** Dithers eight rows of grey levels in place. */
export function ditherToBilevel(width: i32, rows: usize, stride: usize, errors: usize): void {
  const lags = i16x8(0, 2, 4, 6, 8, 10, 12, 14);
  const white = i16x8.splat(255);
  const zero = i16x8.splat(0);
  const step = stride - 2;
  let error = zero;
  // What the pixel under the last one has gathered so far, and the whole sum for the pixel before that.
  let below = zero;
  let passed = zero;
  let x = 0;
  do {
    const at = rows + x;
    let levels = v128.load8_lane(at, zero, 0);
    levels = v128.load8_lane(at + step, levels, 2);
    levels = v128.load8_lane(at + 2 * step, levels, 4);
    levels = v128.load8_lane(at + 3 * step, levels, 6);
    levels = v128.load8_lane(at + 4 * step, levels, 8);
    levels = v128.load8_lane(at + 5 * step, levels, 10);
    levels = v128.load8_lane(at + 6 * step, levels, 12);
    levels = v128.load8_lane(at + 7 * step, levels, 14);

    const fromAbove = v128.shuffle<i16>(
      v128.load16_splat(errors + (x << 1)),
      passed,
      7,
      8,
      9,
      10,
      11,
      12,
      13,
      14,
    );
    const wanted = i16x8.add(levels, divide16(i16x8.add(times7(error), fromAbove)));
    const output = v128.and(i16x8.gt_s(wanted, i16x8.splat(128)), white);
    const previous = error;
    error = v128.and(
      i16x8.sub(i16x8.min_s(i16x8.max_s(wanted, zero), white), output),
      inside(lags, x, width),
    );
    passed = i16x8.add(below, times3(error));
    below = i16x8.add(previous, times5(error));

    v128.store16_lane(errors + ((x - 15) << 1), passed, 7);
    v128.store8_lane(at, output, 0);
    v128.store8_lane(at + step, output, 2);
    v128.store8_lane(at + 2 * step, output, 4);
    v128.store8_lane(at + 3 * step, output, 6);
    v128.store8_lane(at + 4 * step, output, 8);
    v128.store8_lane(at + 5 * step, output, 10);
    v128.store8_lane(at + 6 * step, output, 12);
    v128.store8_lane(at + 7 * step, output, 14);
  } while (++x < width + 15);
}
