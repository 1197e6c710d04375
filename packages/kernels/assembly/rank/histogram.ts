// A histogram of bytes that slides along a row: each move costs two columns of the window, not all of it.

const BINS = memory.data(1024, 16);

// @inline
function addTo(value: usize, amount: i32): void {
  store<i32>(value << 2, load<i32>(value << 2, BINS) + amount, BINS);
}

// @inline
function bin(value: usize): i32 {
  return load<i32>(value << 2, BINS);
}

// @inline
function addColumn(at: usize, stride: usize, columnBytes: usize, amount: i32): void {
  for (const end = at + columnBytes; at < end; at += stride) addTo(load<u8>(at), amount);
}

/** Any rank of one band, for `width` pixels of one row. */
export function rankByHistogram(
  source: usize,
  target: usize,
  stride: usize,
  width: usize,
  step: usize,
  size: usize,
  rank: i32,
): void {
  const span = size * step;
  const columnBytes = size * stride;
  memory.fill(BINS, 0, 1024);
  for (let at = source; at < source + span; at += step) addColumn(at, stride, columnBytes, 1);
  let value: usize = 0;
  let below = 0;
  for (const end = target + width * step; target < end; source += step, target += step) {
    while (below > rank) below -= bin(--value);
    while (below + bin(value) <= rank) below += bin(value++);
    store<u8>(target, value);
    for (let at = source; at < source + columnBytes; at += stride) {
      const leaving: usize = load<u8>(at);
      const entering: usize = load<u8>(at + span);
      addTo(leaving, -1);
      addTo(entering, 1);
      below += i32(entering < value) - i32(leaving < value);
    }
  }
}

/** Up to this many samples, looking each one's bin up is quicker than going through all the bins. */
const FEW_SAMPLES = 49;

// @inline
function fullestBin(): i32 {
  let even = i32x4.splat(0);
  let odd = even;
  for (let at = BINS; at < BINS + 1024; at += 32) {
    even = i32x4.max_s(even, v128.load(at));
    odd = i32x4.max_s(odd, v128.load(at, 16));
  }
  even = i32x4.max_s(even, odd);
  even = i32x4.max_s(even, i32x4.shuffle(even, even, 2, 3, 0, 1));
  return max(i32x4.extract_lane(even, 0), i32x4.extract_lane(even, 1));
}

/**
 * The commonest value around each of `width` pixels of one band, where one occurs three times or more.
 * Windows have `rows` rows from `top`, and keep to the columns from `first` up to `last`, which count
 * from the first pixel as `top` and `centre` do.
 */
export function commonestByHistogram(
  top: usize,
  centre: usize,
  target: usize,
  stride: usize,
  width: i32,
  step: i32,
  rows: i32,
  reach: i32,
  first: i32,
  last: i32,
): void {
  // A bin counts in units of 256 over its inverted value, so the largest names the lowest of the commonest.
  for (let value = 0; value < 256; value++) store<i32>(value << 2, 255 - value, BINS);
  const columnBytes = usize(rows) * stride;
  const isSmall = rows * (2 * reach + 1) <= FEW_SAMPLES;
  let left = first;
  let right = first;
  for (let x = 0; x < width; x++) {
    for (; right < min(x + reach + 1, last); right++) addColumn(top + right * step, stride, columnBytes, 256);
    for (; left < x - reach; left++) addColumn(top + left * step, stride, columnBytes, -256);
    let best = isSmall ? 0 : fullestBin();
    for (let row = top; isSmall && row < top + columnBytes; row += stride) {
      for (let column = left; column < right; column++) best = max(best, bin(load<u8>(row + column * step)));
    }
    store<u8>(target + x * step, select<i32>(~best, load<u8>(centre + x * step), best >= 3 * 256));
  }
}
