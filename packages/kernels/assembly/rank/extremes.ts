/** Replaces each sample with the extreme of itself and those at two distances ahead. */
function merge<T>(source: usize, target: usize, bytes: usize, near: usize, far: usize, largest: bool): void {
  const end = source + bytes;
  if (largest) {
    for (; source < end; source += 16, target += 16) {
      const ahead = v128.max<T>(v128.load(source + near), v128.load(source + far));
      v128.store(target, v128.max<T>(v128.load(source), ahead));
    }
  } else {
    for (; source < end; source += 16, target += 16) {
      const ahead = v128.min<T>(v128.load(source + near), v128.load(source + far));
      v128.store(target, v128.min<T>(v128.load(source), ahead));
    }
  }
}

/** Triples the window at each pass, first down and then across, so that the cost grows as its logarithm. */
export function extremes<T>(
  source: usize,
  target: usize,
  stride: usize,
  height: usize,
  step: usize,
  size: usize,
  largest: bool,
): void {
  for (let covered: usize = 1; covered < size; covered *= 3) {
    const far = min<usize>(2 * covered, size - covered);
    const rows = height + size - covered - far;
    merge<T>(source, source, rows * stride, (far >> 1) * stride, far * stride, largest);
  }
  for (let covered: usize = 1; covered < size; covered *= 3) {
    const far = min<usize>(2 * covered, size - covered);
    const into = covered * 3 < size ? source : target;
    merge<T>(source, into, height * stride, (far >> 1) * step, far * step, largest);
  }
}
