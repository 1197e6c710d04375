// Predictors and sample order. `size` is the bytes of a sample, and `step` those of a pixel.

// @inline
function accumulateAs<T>(row: usize, end: usize, step: usize): void {
  // A band at a time, so that the running sum stays in a register.
  for (let first = row; first < row + step; first += sizeof<T>()) {
    let sum: u32 = 0;
    for (let at = first; at < end; at += step) {
      sum += u32(load<T>(at));
      store<T>(at, sum);
    }
  }
}

/** Adds to each little-endian sample the one a pixel to its left. */
export function accumulate(row: usize, rowBytes: usize, rows: i32, size: i32, step: usize): void {
  for (; rows > 0; rows--, row += rowBytes) {
    if (size == 1) accumulateAs<u8>(row, row + rowBytes, step);
    else if (size == 2) accumulateAs<u16>(row, row + rowBytes, step);
    else accumulateAs<u32>(row, row + rowBytes, step);
  }
}

/** The reverse of `accumulate`, into other memory. */
export function differentiate(
  row: usize,
  target: usize,
  rowBytes: usize,
  rows: i32,
  size: i32,
  step: usize,
): void {
  for (; rows > 0; rows--, row += rowBytes, target += rowBytes) {
    v128.store(target, v128.load(row));
    for (let at = step; at < rowBytes; at += 16) {
      const here = v128.load(row + at);
      const left = v128.load(row + at - step);
      v128.store(
        target + at,
        size == 1 ? i8x16.sub(here, left) : size == 2 ? i16x8.sub(here, left) : i32x4.sub(here, left),
      );
    }
  }
}

/** Reverses the bytes of each sample. */
export function swapBytes(data: usize, length: usize, size: i32): void {
  const order = v128.xor(
    i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    i8x16.splat(i8(size - 1)),
  );
  for (const end = data + length; data < end; data += 16)
    v128.store(data, i8x16.swizzle(v128.load(data), order));
}

/** Spreads `count` samples of one or two bytes out, `step` bytes apart. */
export function interleave(source: usize, target: usize, count: usize, size: i32, step: usize): void {
  const end = source + count * size;
  if (size == 1) for (; source < end; source++, target += step) store<u8>(target, load<u8>(source));
  else for (; source < end; source += 2, target += step) store<u16>(target, load<u16>(source));
}

/** Gathers `count` bytes that lie `step` apart. */
export function separate(source: usize, target: usize, count: usize, step: usize): void {
  for (const end = target + count; target < end; target++, source += step)
    store<u8>(target, load<u8>(source));
}

/** Reverses the bits of each byte, by reversing its halves and exchanging them. */
export function reverseBits(data: usize, length: usize): void {
  const reversed = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  for (const end = data + length; data < end; data += 16) {
    const bytes = v128.load(data);
    const low = i8x16.swizzle(reversed, v128.and(bytes, i8x16.splat(15)));
    v128.store(data, v128.or(i8x16.shl(low, 4), i8x16.swizzle(reversed, i8x16.shr_u(bytes, 4))));
  }
}
