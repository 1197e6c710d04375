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
  for (let done = 0; done < count; done += 4) {
    v128.store(target, v128.xor(i8x16.swizzle(v128.load(source), indices), flips));
    source += sourceSize << 2;
    target += targetSize << 2;
  }
}
