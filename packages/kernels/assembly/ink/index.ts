// Lays a translucent colour over a run of RGB pixels.

const MAX_PIXELS = 1024;
const PIXELS = memory.data(4 * MAX_PIXELS, 16);

export function maxPixels(): i32 {
  return MAX_PIXELS;
}

/** Where `blend` reads and writes. */
export function pixelsAddress(): usize {
  return PIXELS;
}

// @inline
function mix(under: v128, rest: v128, weighed: v128): v128 {
  const sum = i16x8.add(i16x8.mul(under, rest), weighed);
  return i16x8.shr_u(i16x8.add(sum, i16x8.shr_u(sum, 8)), 8);
}

/** The last byte of the ink is its opacity. The spare byte of each pixel becomes 0. */
export function blend(count: usize, ink: u32): void {
  const share = ink >> 24;
  const rest = i16x8.extend_low_i8x16_u(i32x4.splat((255 - share) * 0x010101));
  const color = i16x8.extend_low_i8x16_u(i32x4.splat(ink & 0xffffff));
  const weighed = i16x8.add(i16x8.mul(color, i16x8.splat(<i16>share)), i16x8.splat(128));
  const end = PIXELS + 4 * count;
  let at = PIXELS;
  do {
    const low = mix(v128.load8x8_u(at), rest, weighed);
    const high = mix(v128.load8x8_u(at, 8), rest, weighed);
    v128.store(at, i8x16.narrow_i16x8_u(low, high));
    at += 16;
  } while (at < end);
}
