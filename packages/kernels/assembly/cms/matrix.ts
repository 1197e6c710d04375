// RGB to RGB by curves, a matrix and curves again (ICC.1, annex F.3), with light in 1.14 fixed point.
// The first curves and the matrix come folded together, so a pixel is the sum of three vectors.

const ONE = 1 << 14;

/**
 * `shares` holds, for each band and each of its 256 levels, what it adds to the three outputs, in four 32-bit lanes.
 * `curves` holds, for each output, a byte for every amount of light from 0 to `ONE`.
 */
export function shapeAndMix(count: usize, target: usize, source: usize, shares: usize, curves: usize): void {
  const end = source + (count << 2);
  const none = i32x4.splat(0);
  const full = i32x4.splat(ONE);
  do {
    const red = v128.load(shares + ((<usize>load<u8>(source)) << 4));
    const green = v128.load(shares + ((<usize>load<u8>(source, 1)) << 4), 4096);
    const blue = v128.load(shares + ((<usize>load<u8>(source, 2)) << 4), 8192);
    const sum = i32x4.shr_s(i32x4.add(i32x4.add(red, green), blue), 14);
    const light = i32x4.min_s(i32x4.max_s(sum, none), full);
    store<u8>(target, load<u8>(curves + i32x4.extract_lane(light, 0)));
    store<u8>(target, load<u8>(curves + i32x4.extract_lane(light, 1), ONE + 1), 1);
    store<u8>(target, load<u8>(curves + i32x4.extract_lane(light, 2), 2 * (ONE + 1)), 2);
    target += 4;
  } while ((source += 4) < end);
}
