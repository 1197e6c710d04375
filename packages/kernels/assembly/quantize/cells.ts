// Sorts pixels into the cells of a grid: 4 bits each of red, green and blue, or 3, 4, 3 and 3 with alpha.

// @inline
function field(pixels: v128, from: i32, bits: i32, to: i32): v128 {
  return i32x4.shl(v128.and(i32x4.shr_u(pixels, from - bits), i32x4.splat((1 << bits) - 1)), to);
}

/** Writes the number of each pixel's cell, in which red counts most. */
export function findCells(count: usize, target: usize, source: usize, withAlpha: bool): void {
  let i: usize = 0;
  do {
    const p = v128.load(source + i);
    const cells = withAlpha
      ? v128.or(
          v128.or(field(p, 8, 3, 10), field(p, 16, 4, 6)),
          v128.or(field(p, 24, 3, 3), field(p, 32, 3, 0)),
        )
      : v128.or(v128.or(field(p, 8, 4, 8), field(p, 16, 4, 4)), field(p, 24, 4, 0));
    v128.store(target + i, cells);
  } while ((i += 16) < count << 2);
}

/** Gives every pixel of alpha 0 the colour `clear`. While that is −1, the first such pixel sets it. */
export function unifyClear(count: usize, pixels: usize, clear: i32): i32 {
  for (let i: usize = 0; clear < 0 && i < count << 2; i += 4) {
    if (!load<u8>(pixels + i, 3)) clear = load<i32>(pixels + i);
  }
  if (clear < 0) return clear;
  let i: usize = 0;
  do {
    const four = v128.load(pixels + i);
    const isClear = i32x4.eq(i32x4.shr_u(four, 24), i32x4.splat(0));
    v128.store(pixels + i, v128.bitselect(i32x4.splat(clear), four, isClear));
  } while ((i += 16) < count << 2);
  return clear;
}

/** Adds each pixel to its cell's six 64-bit integers: the four sums of bands, the count, and padding. */
export function tallyCells(count: usize, cells: usize, source: usize, tallies: usize): void {
  const firstTwo = i8x16(0, -1, -1, -1, -1, -1, -1, -1, 1, -1, -1, -1, -1, -1, -1, -1);
  const lastTwo = i8x16(2, -1, -1, -1, -1, -1, -1, -1, 3, -1, -1, -1, -1, -1, -1, -1);
  let i: usize = 0;
  do {
    const at = tallies + 48 * load<u32>(cells + i);
    const pixel = v128.load32_zero(source + i);
    v128.store(at, i64x2.add(v128.load(at), i8x16.swizzle(pixel, firstTwo)));
    v128.store(at, i64x2.add(v128.load(at, 16), i8x16.swizzle(pixel, lastTwo)), 16);
    store<u64>(at, load<u64>(at, 32) + 1, 32);
  } while ((i += 4) < count << 2);
}

export function lookUpCells(count: usize, target: usize, cells: usize, indices: usize): void {
  for (let i: usize = 0; i < count; i++)
    store<u8>(target + i, load<u8>(indices + load<u32>(cells + (i << 2))));
}
