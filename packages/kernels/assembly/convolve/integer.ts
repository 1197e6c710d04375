// Bytes are summed in 16-bit lanes without being unpacked. One sum takes the lanes as they are, another
// takes their high bytes; the low bytes' sum is the first less 256 times the second, modulo 2¹⁶.

// @inline
function highBytes(pairs: v128): v128 {
  return i16x8.shr_u(pairs, 8);
}

// @inline
function addProduct(total: v128, sum: v128, weight: v128): v128 {
  return i16x8.add(total, i16x8.mul(sum, weight));
}

// @inline
function divideToBytes(pairs: v128, high: v128, reciprocal: v128, shift: i32): v128 {
  const low = i16x8.sub(pairs, i16x8.shl(high, 8));
  const bytes = i8x16.narrow_i16x8_u(
    i16x8.shr_s(i16x8.q15mulr_sat_s(low, reciprocal), shift),
    i16x8.shr_s(i16x8.q15mulr_sat_s(high, reciprocal), shift),
  );
  return i8x16.swizzle(bytes, i8x16(0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15));
}

/**
 * Convolves `count` bytes with whole weights, adds `bias` and divides. From `groups` to `groupsEnd` lie
 * 32-bit words: a weight, the number of taps that share it, and each tap's distance in bytes.
 */
export function convolveIntegers(
  source: usize,
  target: usize,
  count: usize,
  groups: usize,
  groupsEnd: usize,
  bias: i32,
  multiplier: i32,
  shift: i32,
): void {
  const reciprocal = i16x8.splat(i16(multiplier));
  const highBias = i16x8.splat(i16(bias));
  const pairBias = i16x8.splat(i16(bias * 257));
  const end = source + count;
  do {
    let pairs0 = pairBias;
    let pairs1 = pairBias;
    let pairs2 = pairBias;
    let high0 = highBias;
    let high1 = highBias;
    let high2 = highBias;
    for (let group = groups; group < groupsEnd;) {
      const first = source + load<usize>(group, 8);
      let sum0 = v128.load(first);
      let sum1 = v128.load(first, 16);
      let sum2 = v128.load(first, 32);
      let highSum0 = highBytes(sum0);
      let highSum1 = highBytes(sum1);
      let highSum2 = highBytes(sum2);
      const next = group + 8 + (load<usize>(group, 4) << 2);
      for (let tap = group + 12; tap < next; tap += 4) {
        const at = source + load<usize>(tap);
        let bytes = v128.load(at);
        sum0 = i16x8.add(sum0, bytes);
        highSum0 = i16x8.add(highSum0, highBytes(bytes));
        bytes = v128.load(at, 16);
        sum1 = i16x8.add(sum1, bytes);
        highSum1 = i16x8.add(highSum1, highBytes(bytes));
        bytes = v128.load(at, 32);
        sum2 = i16x8.add(sum2, bytes);
        highSum2 = i16x8.add(highSum2, highBytes(bytes));
      }
      const weight = v128.load16_splat(group);
      pairs0 = addProduct(pairs0, sum0, weight);
      pairs1 = addProduct(pairs1, sum1, weight);
      pairs2 = addProduct(pairs2, sum2, weight);
      high0 = addProduct(high0, highSum0, weight);
      high1 = addProduct(high1, highSum1, weight);
      high2 = addProduct(high2, highSum2, weight);
      group = next;
    }
    v128.store(target, divideToBytes(pairs0, high0, reciprocal, shift));
    v128.store(target, divideToBytes(pairs1, high1, reciprocal, shift), 16);
    v128.store(target, divideToBytes(pairs2, high2, reciprocal, shift), 32);
    target += 48;
  } while ((source += 48) < end);
}
