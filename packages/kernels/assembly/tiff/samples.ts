// Predictors and sample order. `size` is the bytes of a sample, and `step` those of a pixel.

// @inline
function lanes(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

/** Swizzle indices that move bytes `distance` lanes up. Negative ones give zeros. */
// @inline
function movingUp(distance: usize): v128 {
  return i8x16.sub(lanes(), i8x16.splat(i8(distance)));
}

// @inline
function accumulateAs<T>(row: usize, rowBytes: usize, step: usize, lastPixel: v128): void {
  const byOne = movingUp(step);
  const byTwo = movingUp(2 * step);
  const byFour = movingUp(4 * step);
  const byEight = movingUp(8 * step);
  let before = i32x4.splat(0);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const stored = v128.load(row + at);
    // Running sums within the vector by doubling, then the pixel before it is added to all.
    let sums = v128.add<T>(stored, i8x16.swizzle(stored, byOne));
    sums = v128.add<T>(sums, i8x16.swizzle(sums, byTwo));
    sums = v128.add<T>(sums, i8x16.swizzle(sums, byFour));
    sums = v128.add<T>(sums, i8x16.swizzle(sums, byEight));
    before = v128.add<T>(sums, i8x16.swizzle(before, lastPixel));
    const left = rowBytes - at;
    v128.store(
      row + at,
      left >= 16 ? before : v128.bitselect(before, stored, i8x16.lt_u(lanes(), i8x16.splat(i8(left)))),
    );
  }
}

const SWIZZLE = memory.data(16);

// @inline
function accumulateEach<T>(row: usize, rowBytes: usize, step: usize): void {
  for (let at = row + step; at < row + rowBytes; at += sizeof<T>())
    store<T>(at, load<T>(at) + load<T>(at - step));
}

/** For pixels too wide to share a vector. */
function accumulateWide(row: usize, rowBytes: usize, rows: i32, size: i32, step: usize): void {
  for (; rows > 0; rows--, row += rowBytes) {
    if (size == 1) accumulateEach<u8>(row, rowBytes, step);
    else if (size == 2) accumulateEach<u16>(row, rowBytes, step);
    else if (size == 4) accumulateEach<u32>(row, rowBytes, step);
    else accumulateEach<u64>(row, rowBytes, step);
  }
}

/** Adds to each little-endian sample the one a pixel to its left. */
export function accumulate(row: usize, rowBytes: usize, rows: i32, size: i32, step: usize): void {
  if (step > 8 || size == 8) {
    accumulateWide(row, rowBytes, rows, size, step);
    return;
  }
  for (let lane: usize = 0; lane < 16; lane++) store<u8>(SWIZZLE + lane, 16 - step + (lane % step));
  const lastPixel = v128.load(SWIZZLE);
  for (; rows > 0; rows--, row += rowBytes) {
    if (size == 1) accumulateAs<u8>(row, rowBytes, step, lastPixel);
    else if (size == 2) accumulateAs<u16>(row, rowBytes, step, lastPixel);
    else accumulateAs<u32>(row, rowBytes, step, lastPixel);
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
  const order = v128.xor(lanes(), i8x16.splat(i8(size - 1)));
  for (const end = data + length; data < end; data += 16)
    v128.store(data, i8x16.swizzle(v128.load(data), order));
}

/** Spreads `count` samples of 1, 2, 4 or 8 bytes out, `step` bytes apart. */
export function interleave(source: usize, target: usize, count: usize, size: i32, step: usize): void {
  const end = source + count * size;
  if (size == 1) for (; source < end; source++, target += step) store<u8>(target, load<u8>(source));
  else if (size == 2) for (; source < end; source += 2, target += step) store<u16>(target, load<u16>(source));
  else if (size == 4) for (; source < end; source += 4, target += step) store<u32>(target, load<u32>(source));
  else if (size == 8) for (; source < end; source += 8, target += step) store<u64>(target, load<u64>(source));
  else for (; source < end; source += size, target += step) memory.copy(target, source, size);
}

/** Flips every bit. */
export function invert(data: usize, length: usize): void {
  for (const end = data + length; data < end; data += 16) v128.store(data, v128.not(v128.load(data)));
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
