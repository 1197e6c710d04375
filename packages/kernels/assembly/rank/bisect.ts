// @inline
function midpoint<T>(low: v128, high: v128): v128 {
  return v128.add<T>(v128.and(low, high), v128.shr<T>(v128.xor(low, high), 1));
}

/**
 * Finds the sample of a rank in two vectors of windows, by halving the range of values until one is left.
 * Counting needs no branch, and the smoother the picture, the fewer the rounds.
 */
export function bisect<T>(
  source: usize,
  target: usize,
  stride: usize,
  step: usize,
  size: usize,
  rank: T,
): void {
  const end = source + size * stride;
  const span = size * step;
  let low0 = v128.load(source);
  let low1 = v128.load(source, 16);
  let high0 = low0;
  let high1 = low1;
  for (let row = source; row < end; row += stride) {
    for (let at = row; at < row + span; at += step) {
      low0 = v128.min<T>(low0, v128.load(at));
      high0 = v128.max<T>(high0, v128.load(at));
      low1 = v128.min<T>(low1, v128.load(at, 16));
      high1 = v128.max<T>(high1, v128.load(at, 16));
    }
  }

  const everyone = v128.splat<T>((size * size) as T);
  const wanted = v128.splat<T>(rank);
  while (v128.any_true(v128.or(v128.xor(low0, high0), v128.xor(low1, high1)))) {
    const middle0 = midpoint<T>(low0, high0);
    const middle1 = midpoint<T>(low1, high1);
    // A true comparison is −1, so these count down to the samples that are not above the middle.
    let notAbove0 = everyone;
    let notAbove1 = everyone;
    for (let row = source; row < end; row += stride) {
      for (let at = row; at < row + span; at += step) {
        notAbove0 = v128.add<T>(notAbove0, v128.gt<T>(v128.load(at), middle0));
        notAbove1 = v128.add<T>(notAbove1, v128.gt<T>(v128.load(at, 16), middle1));
      }
    }
    const goUp0 = v128.le<T>(notAbove0, wanted);
    const goUp1 = v128.le<T>(notAbove1, wanted);
    low0 = v128.bitselect(v128.sub<T>(middle0, goUp0), low0, goUp0);
    low1 = v128.bitselect(v128.sub<T>(middle1, goUp1), low1, goUp1);
    high0 = v128.bitselect(high0, middle0, goUp0);
    high1 = v128.bitselect(high1, middle1, goUp1);
  }
  v128.store(target, low0);
  v128.store(target, low1, 16);
}
