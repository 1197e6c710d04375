// @inline
function middleOf<T>(a: v128, b: v128, c: v128): v128 {
  return v128.max<T>(v128.min<T>(a, b), v128.min<T>(v128.max<T>(a, b), c));
}

/**
 * With three rows sorted, the median of nine is the middle one of the largest low, the middle middle and
 * the smallest high. Going down a column of vectors, each row is sorted once and serves three windows.
 */
export function median3<T>(source: usize, target: usize, stride: usize, height: usize, step: usize): void {
  const zero = i32x4.splat(0);
  for (let column: usize = 0; column < stride; column += 16) {
    let low1 = zero;
    let low2 = zero;
    let middle1 = zero;
    let middle2 = zero;
    let high1 = zero;
    let high2 = zero;
    let at = source + column;
    let into = target + column;
    for (let row: usize = 0; row < height + 2; row++, at += stride) {
      const a = v128.load(at);
      const b = v128.load(at + step);
      const c = v128.load(at + 2 * step);
      const lesser = v128.min<T>(a, b);
      const greater = v128.max<T>(a, b);
      const low = v128.min<T>(lesser, c);
      const middle = v128.max<T>(lesser, v128.min<T>(greater, c));
      const high = v128.max<T>(greater, c);
      if (row >= 2) {
        const largestLow = v128.max<T>(v128.max<T>(low1, low2), low);
        const smallestHigh = v128.min<T>(v128.min<T>(high1, high2), high);
        v128.store(into, middleOf<T>(largestLow, smallestHigh, middleOf<T>(middle1, middle2, middle)));
        into += stride;
      }
      low2 = low1;
      low1 = low;
      middle2 = middle1;
      middle1 = middle;
      high2 = high1;
      high1 = high;
    }
  }
}
