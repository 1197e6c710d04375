/** Widens `count` RGB pixels to four bytes each. */
export function widenRgb(source: usize, target: usize, count: usize): void {
  const opaque = i32x4.splat(0xff000000);
  const end = target + 4 * count;
  do {
    const spread = i8x16.swizzle(v128.load(source), i8x16(0, 1, 2, 2, 3, 4, 5, 5, 6, 7, 8, 8, 9, 10, 11, 11));
    v128.store(target, v128.or(spread, opaque));
    source += 12;
  } while ((target += 16) < end);
}
