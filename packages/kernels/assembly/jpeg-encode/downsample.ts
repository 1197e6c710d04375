/**
 * Makes `count` samples, each the mean of two in each of two rows; pass one row twice to keep the height. The
 * biases, in quarters, alternate so that rounding favours neither direction.
 */
export function downsample(
  upper: usize,
  lower: usize,
  count: usize,
  evenBias: i32,
  oddBias: i32,
  target: usize,
): void {
  const biases = i32x4.splat((oddBias << 16) | evenBias);
  const ones = i16x8.splat(1);
  for (let x: usize = 0; x < count << 2; x += 32, target += 16) {
    const a = i32x4.dot_i16x8_s(i16x8.add(v128.load(upper + x), v128.load(lower + x)), ones);
    const b = i32x4.dot_i16x8_s(i16x8.add(v128.load(upper + x, 16), v128.load(lower + x, 16)), ones);
    v128.store(target, i16x8.shr_s(i16x8.add(i16x8.narrow_i32x4_s(a, b), biases), 2));
  }
}

// @inline
function sumColumn(top: usize, stride: usize, side: i32): i32 {
  return <i32>load<i16>(top) + (side == 2 ? <i32>load<i16>(top + stride) : 0);
}

/**
 * Makes `count` samples from squares of `side` (1 or 2), each blended with the ring around it, whose samples
 * weigh `strength / 1024` apiece. The rows need a border of one sample.
 */
export function smooth(row: usize, stride: usize, count: i32, side: i32, strength: i32, target: usize): void {
  const step = (<usize>side) << 1;
  for (; count > 0; count--, row += step, target += 2) {
    const above = row - stride;
    const below = row + <usize>side * stride;
    const inside = sumColumn(row, stride, side) + (side == 2 ? sumColumn(row + 2, stride, 2) : 0);
    const sides = sumColumn(row - 2, stride, side) + sumColumn(row + step, stride, side);
    const edges = sides + sumColumn(above, 2, side) + sumColumn(below, 2, side);
    const corners =
      <i32>load<i16>(above - 2) + load<i16>(above + step) + load<i16>(below - 2) + load<i16>(below + step);
    const sum =
      side == 1
        ? inside * (65536 - 512 * strength) + (edges + corners) * 64 * strength
        : inside * (16384 - 80 * strength) + (2 * edges + corners) * 16 * strength;
    store<i16>(target, <i8>((sum + 32768) >> 16));
  }
}
