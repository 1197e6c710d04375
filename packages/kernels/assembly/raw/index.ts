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
