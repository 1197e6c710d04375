const MODULUS: u64 = 65521;
/** Few enough bytes that no 32-bit lane overflows. */
const BATCH: usize = 4096;

// @inline
function sumLanes(lanes: v128): u64 {
  const halves = i64x2.extract_lane(lanes, 0) + i64x2.extract_lane(lanes, 1);
  return ((halves >>> 32) + (halves & 0xffffffff)) as u64;
}

/** Continues zlib's checksum, which starts at 1, over `length` bytes. */
export function adler32(seed: i32, at: usize, length: usize): i32 {
  const firstWeights = i16x8(16, 15, 14, 13, 12, 11, 10, 9);
  const lastWeights = i16x8(8, 7, 6, 5, 4, 3, 2, 1);
  const end = at + length;
  let sum = (seed & 0xffff) as u64;
  let sumOfSums = (seed >>> 16) as u64;
  while (end - at >= 16) {
    const size = min(BATCH, (end - at) & ~15);
    let bytes = i32x4.splat(0);
    let earlier = bytes;
    let weighted = bytes;
    for (const stop = at + size; at < stop; at += 16) {
      const first = v128.load8x8_u(at);
      const last = v128.load8x8_u(at, 8);
      earlier = i32x4.add(earlier, bytes);
      bytes = i32x4.add(bytes, i32x4.extadd_pairwise_i16x8_s(i16x8.add(first, last)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(first, firstWeights));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(last, lastWeights));
    }
    sumOfSums = (sumOfSums + sum * (size as u64) + 16 * sumLanes(earlier) + sumLanes(weighted)) % MODULUS;
    sum = (sum + sumLanes(bytes)) % MODULUS;
  }
  for (; at < end; at++) {
    sum += load<u8>(at) as u64;
    sumOfSums += sum;
  }
  return (((sumOfSums % MODULUS) << 16) | (sum % MODULUS)) as i32;
}
