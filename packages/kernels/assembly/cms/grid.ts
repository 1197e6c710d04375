// Pixels through a grid of 16-bit nodes, the first band slowest, by tetrahedral interpolation (Kasson, Nin, Plouffe
// and Hafner, 1995). Four inks take it in the two neighbouring layers of the first, and then a line between those.
//
// `places` has two words for each band and level: the offset of the node below it, and then the fraction above the
// bytes to the next node, so that sorting by one carries the other.

// @inline
function placeOf(places: usize, pixel: usize, band: usize): usize {
  return places + 2048 * band + ((<usize>load<u8>(pixel + band)) << 3);
}

/** How much the samples gain on the way from a cell's corner to the opposite one, in order of falling fraction. */
// @inline
function riseFrom(corner: usize, x: usize, y: usize, z: usize): v128 {
  const a = v128.load32_splat(x, 4);
  const b = v128.load32_splat(y, 4);
  const c = v128.load32_splat(z, 4);
  const most = i32x4.max_u(a, i32x4.max_u(b, c));
  const least = i32x4.min_u(a, i32x4.min_u(b, c));
  const middle = v128.xor(v128.xor(v128.xor(a, b), v128.xor(c, most)), least);
  const one = corner + <u32>i16x8.extract_lane_u(most, 0);
  const two = one + <u32>i16x8.extract_lane_u(middle, 0);
  const afterOne = v128.load16x4_u(one);
  const afterTwo = v128.load16x4_u(two);
  const end = v128.load16x4_u(two + <u32>i16x8.extract_lane_u(least, 0));
  let rise = i32x4.mul(i32x4.sub(afterOne, v128.load16x4_u(corner)), i32x4.shr_u(most, 16));
  rise = i32x4.add(rise, i32x4.mul(i32x4.sub(afterTwo, afterOne), i32x4.shr_u(middle, 16)));
  return i32x4.add(rise, i32x4.mul(i32x4.sub(end, afterTwo), i32x4.shr_u(least, 16)));
}

/** Dividing by 257 and rounding leaves each band in the top byte of its lane. */
// @inline
function storePixel(target: usize, samples: v128): void {
  const scaled = i32x4.mul(v128.and(samples, i32x4.splat(0xffff)), i32x4.splat(65281));
  v128.store32_lane(
    target,
    i8x16.swizzle(i32x4.add(scaled, i32x4.splat(0x800000)), i32x4.splat(0x0f0b0703)),
    0,
  );
}

export function interpolateColors(
  count: usize,
  target: usize,
  source: usize,
  grid: usize,
  places: usize,
): void {
  const end = source + (count << 2);
  do {
    const red = placeOf(places, source, 0);
    const green = placeOf(places, source, 1);
    const blue = placeOf(places, source, 2);
    const corner = grid + load<u32>(red) + load<u32>(green) + load<u32>(blue);
    const rise = i32x4.add(riseFrom(corner, red, green, blue), i32x4.splat(0x8001));
    storePixel(
      target,
      i32x4.add(v128.load16x4_u(corner), i32x4.shr_s(i32x4.add(rise, i32x4.shr_s(rise, 16)), 16)),
    );
    target += 4;
  } while ((source += 4) < end);
}

/** With four inks, Little CMS cuts towards zero the correction that turns a division by 65,535 into a shift. */
// @inline
function sampleLayer(corner: usize, x: usize, y: usize, z: usize): v128 {
  const rise = riseFrom(corner, x, y, z);
  const biased = i32x4.add(rise, i32x4.splat(0x7fff));
  const size = i32x4.abs(biased);
  const quotient = i32x4.shr_u(i32x4.add(i32x4.add(size, i32x4.shr_u(size, 16)), i32x4.splat(1)), 16);
  const sign = i32x4.shr_s(biased, 31);
  const corrected = i32x4.add(rise, i32x4.sub(v128.xor(quotient, sign), sign));
  return i32x4.add(v128.load16x4_u(corner), i32x4.shr_s(i32x4.add(corrected, i32x4.splat(0x8000)), 16));
}

/** `layer` is the bytes from a node to the next along the first ink. */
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
    const cyan = placeOf(places, source, 0);
    const magenta = placeOf(places, source, 1);
    const yellow = placeOf(places, source, 2);
    const black = placeOf(places, source, 3);
    const corner = grid + load<u32>(cyan) + load<u32>(magenta) + load<u32>(yellow) + load<u32>(black);
    const low = sampleLayer(corner, magenta, yellow, black);
    const high = sampleLayer(corner + layer, magenta, yellow, black);
    const rise = i32x4.mul(i32x4.sub(high, low), i32x4.shr_u(v128.load32_splat(cyan, 4), 16));
    storePixel(target, i32x4.add(low, i32x4.shr_u(i32x4.add(rise, i32x4.splat(0x8000)), 16)));
    target += 4;
  } while ((source += 4) < end);
}
