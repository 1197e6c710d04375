// The tone curves that need no table.

/** Inverts the bytes from `threshold` up, which is 256 for none, and then keeps the bits in `mask`. */
export function invertAndMask(length: usize, target: usize, source: usize, threshold: i32, mask: i32): void {
  const lowest = i8x16.splat(<i8>threshold);
  const flips = i8x16.splat(threshold > 255 ? 0 : -1);
  const kept = i8x16.splat(<i8>mask);
  let i: usize = 0;
  do {
    const bytes = v128.load(source + i);
    v128.store(target + i, v128.and(v128.xor(bytes, v128.and(i8x16.ge_u(bytes, lowest), flips)), kept));
  } while ((i += 16) < length);
}
