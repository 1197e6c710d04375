// Moves bytes between packed pixels of one to four bytes and our four-byte pixels.

/**
 * Rearranges `count` pixels, four at a time. `pattern` points at the 16 swizzle indices for four pixels,
 * followed by 16 bytes that are XORed into the result (to invert samples, or to set a padding byte).
 */
export function rearrange(
  source: usize,
  sourceSize: usize,
  target: usize,
  targetSize: usize,
  count: i32,
  pattern: usize,
): void {
  const indices = v128.load(pattern);
  const flips = v128.load(pattern, 16);
  let done = 0;
  do {
    v128.store(target, v128.xor(i8x16.swizzle(v128.load(source), indices), flips));
    source += sourceSize << 2;
    target += targetSize << 2;
    done += 4;
  } while (done < count);
}

/** Spreads bits into bytes of 0 or 255. Without `lowFirst`, the first pixel is the highest bit of a byte. */
export function spreadBits(source: usize, target: usize, count: i32, lowFirst: bool, invert: bool): void {
  const bits = lowFirst
    ? i32x4(0x08040201, 0x80402010, 0x08040201, 0x80402010)
    : i32x4(0x10204080, 0x01020408, 0x10204080, 0x01020408);
  const set = invert ? i8x16.splat(0) : bits;
  const byteOfLane = i32x4(0, 0, 0x01010101, 0x01010101);
  const end = target + count;
  do {
    v128.store(target, i8x16.eq(v128.and(i8x16.swizzle(v128.load16_splat(source), byteOfLane), bits), set));
    target += 16;
    source += 2;
  } while (target < end);
}

/** The reverse, where any byte but 0 is a set bit. Bits past `count` are left 0. */
export function gatherBits(source: usize, target: usize, count: i32, lowFirst: bool, invert: bool): void {
  const order = lowFirst
    ? i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
    : i8x16(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
  const flips = invert ? 0 : 0xffff;
  v128.store(source + count, i8x16.splat(invert ? 1 : 0));
  const end = source + count;
  do {
    store<u16>(
      target,
      i8x16.bitmask(i8x16.eq(i8x16.swizzle(v128.load(source), order), i8x16.splat(0))) ^ flips,
    );
    source += 16;
    target += 2;
  } while (source < end);
}

// @inline
function term(values: v128, zero: f32, factor: f32): v128 {
  const product = f32x4.mul(f32x4.sub(f32x4.convert_i32x4_s(values), f32x4.splat(zero)), f32x4.splat(factor));
  return i32x4.trunc_sat_f32x4_s(f32x4.add(product, f32x4.splat(0.5)));
}

// @inline
function byteOf(pixels: v128, shift: i32): v128 {
  return v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(255));
}

// @inline
function withoutAlpha(samples: v128, alpha: v128): v128 {
  const quotient = f32x4.div(
    f32x4.convert_i32x4_s(i32x4.mul(samples, i32x4.splat(255))),
    f32x4.convert_i32x4_s(alpha),
  );
  return v128.andnot(byteOf(i32x4.trunc_sat_f32x4_s(quotient), 0), i32x4.eq(alpha, i32x4.splat(0)));
}

/** Turns Kodak's PhotoYCC, with premultiplied alpha in the fourth byte, into RGBA. Each term is rounded by itself. */
export function photoYccToRgb(source: usize, target: usize, count: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const pixels = v128.load(source + at);
    const alpha = byteOf(pixels, 24);
    let y = byteOf(pixels, 0);
    let cb = byteOf(pixels, 8);
    let cr = byteOf(pixels, 16);
    if (!i32x4.all_true(i32x4.eq(alpha, i32x4.splat(255)))) {
      y = withoutAlpha(y, alpha);
      cb = withoutAlpha(cb, alpha);
      cr = withoutAlpha(cr, alpha);
    }
    const luma = term(y, 0, 1.3584);
    const red = i32x4.add(luma, term(cr, 137, 1.8215));
    const green = i32x4.add(luma, i32x4.add(term(cb, 156, -0.194 * 2.2179), term(cr, 137, -0.509 * 1.8215)));
    const blue = i32x4.add(luma, term(cb, 156, 2.2179));
    const planes = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(red, green), i16x8.narrow_i32x4_s(blue, alpha));
    v128.store(
      target + at,
      i8x16.shuffle(planes, planes, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15),
    );
  }
}
