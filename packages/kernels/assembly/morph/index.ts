/** Appends the lowest bits of three neighbours to `code`, the leftmost last. */
// @inline
function appendRow(code: v128, centre: usize, ones: v128): v128 {
  code = i8x16.add(i8x16.add(code, code), v128.and(v128.load(centre + 1), ones));
  code = i8x16.add(i8x16.add(code, code), v128.and(v128.load(centre), ones));
  return i8x16.add(i8x16.add(code, code), v128.and(v128.load(centre - 1), ones));
}

/**
 * Looks up the 3×3 neighbourhood of `width` × `height` pixels in a table of 512 bits, and writes 0 or 255.
 * The upper row picks a bit in the byte that the other two pick. Returns how many pixels changed.
 */
export function lookUpNeighbourhoods(
  source: usize,
  target: usize,
  stride: i32,
  width: i32,
  height: i32,
  table: usize,
): i32 {
  const ones = i8x16.splat(1);
  const sixteen = i8x16.splat(16);
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const zero = i8x16.splat(0);
  let changed = 0;
  for (let y = 0; y < height; y++, source += stride, target += stride) {
    for (let x = 0; x < width; x += 16) {
      const at = source + x;
      let index = appendRow(appendRow(zero, at + stride, ones), at, ones);
      let entries = zero;
      // An index outside a quarter of the table yields 0 from it.
      for (let quarter = table; quarter < table + 64; quarter += 16, index = i8x16.sub(index, sixteen)) {
        entries = v128.or(entries, i8x16.swizzle(v128.load(quarter), index));
      }
      const bit = i8x16.swizzle(bits, appendRow(zero, at - stride, ones));
      const result = i8x16.eq(v128.and(entries, bit), bit);
      v128.store(target + x, result);
      const differing = i8x16.bitmask(i16x8.shl(v128.xor(result, v128.load(at)), 7));
      changed += popcnt(differing & ((1 << min(width - x, 16)) - 1));
    }
  }
  return changed;
}
