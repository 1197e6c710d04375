// Four inks through a grid of 16-bit nodes, the first ink slowest: tetrahedral interpolation along the last three
// (Kasson, Nin, Plouffe and Hafner, 1995) in the two neighbouring layers of the first, then a line between those.

/** Divides by 65,535. As in Little CMS, the correction that makes it a division by 65,536 is cut towards zero. */
// @inline
function scaleDown(rise: v128): v128 {
  const biased = i32x4.add(rise, i32x4.splat(0x7fff));
  const size = i32x4.abs(biased);
  const quotient = i32x4.shr_u(i32x4.add(i32x4.add(size, i32x4.shr_u(size, 16)), i32x4.splat(1)), 16);
  const sign = i32x4.shr_s(biased, 31);
  const correction = i32x4.sub(v128.xor(quotient, sign), sign);
  return i32x4.shr_s(i32x4.add(i32x4.add(rise, correction), i32x4.splat(0x8000)), 16);
}

/** Walks from the corner of a cell to the opposite one, by three offsets with their three weights. */
// @inline
function walk(at: usize, one: u32, two: u32, three: u32, first: v128, second: v128, third: v128): v128 {
  const start = v128.load16x4_u(at);
  const afterOne = v128.load16x4_u(at + one);
  const afterTwo = v128.load16x4_u(at + two);
  let rise = i32x4.mul(i32x4.sub(afterOne, start), first);
  rise = i32x4.add(rise, i32x4.mul(i32x4.sub(afterTwo, afterOne), second));
  rise = i32x4.add(rise, i32x4.mul(i32x4.sub(v128.load16x4_u(at + three), afterTwo), third));
  return i32x4.add(start, scaleDown(rise));
}

/**
 * `places` has two words for each ink and level: the offset of the node below it, and then the fraction above the
 * bytes to the next node, so that sorting by one carries the other. `layer` is those bytes for the first ink.
 */
export function interpolateInks(
  count: usize,
  target: usize,
  source: usize,
  grid: usize,
  places: usize,
  layer: u32,
): void {
  const end = source + (count << 2);
  do {
    const cyan = places + ((<usize>load<u8>(source)) << 3);
    const magenta = places + 2048 + ((<usize>load<u8>(source, 1)) << 3);
    const yellow = places + 4096 + ((<usize>load<u8>(source, 2)) << 3);
    const black = places + 6144 + ((<usize>load<u8>(source, 3)) << 3);
    const at = grid + load<u32>(cyan) + load<u32>(magenta) + load<u32>(yellow) + load<u32>(black);

    const a = v128.load32_splat(magenta, 4);
    const b = v128.load32_splat(yellow, 4);
    const c = v128.load32_splat(black, 4);
    const most = i32x4.max_u(a, i32x4.max_u(b, c));
    const least = i32x4.min_u(a, i32x4.min_u(b, c));
    const middle = v128.xor(v128.xor(v128.xor(a, b), v128.xor(c, most)), least);
    const one = <u32>i16x8.extract_lane_u(most, 0);
    const two = one + <u32>i16x8.extract_lane_u(middle, 0);
    const three = two + <u32>i16x8.extract_lane_u(least, 0);
    const first = i32x4.shr_u(most, 16);
    const second = i32x4.shr_u(middle, 16);
    const third = i32x4.shr_u(least, 16);

    const low = walk(at, one, two, three, first, second, third);
    const high = walk(at + layer, one, two, three, first, second, third);
    const rise = i32x4.mul(i32x4.sub(high, low), i32x4.shr_u(v128.load32_splat(cyan, 4), 16));
    const samples = i32x4.add(low, i32x4.shr_u(i32x4.add(rise, i32x4.splat(0x8000)), 16));

    // Dividing by 257 and rounding leaves each band in the top byte of its lane.
    const scaled = i32x4.mul(v128.and(samples, i32x4.splat(0xffff)), i32x4.splat(65281));
    v128.store32_lane(
      target,
      i8x16.swizzle(i32x4.add(scaled, i32x4.splat(0x800000)), i32x4.splat(0x0f0b0703)),
      0,
    );
    target += 4;
  } while ((source += 4) < end);
}
