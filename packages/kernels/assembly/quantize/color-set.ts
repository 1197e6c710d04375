// A set of 24-bit colours, as a bit for each. A colour's number in the set is the count of bits before its own.

const WORDS: usize = 1 << 18;
const BITS = memory.data(8 << 18, 16);
/** For each 64-bit word that is not zero, how many bits are set before it. */
const RANKS = memory.data(4 << 18, 16);

export function clearColors(): void {
  memory.fill(BITS, 0, WORDS << 3);
}

export function addColors(count: usize, source: usize): void {
  for (const end = source + (count << 2); source < end; source += 4) {
    const color = load<u32>(source) & 0xffffff;
    const bits: u32 = load<u8>(BITS + (color >> 3));
    const bit: u32 = 1 << (color & 7);
    // Most colours are known already, and not storing keeps neighbours from waiting on each other.
    if (!(bits & bit)) store<u8>(BITS + (color >> 3), bits | bit);
  }
}

/** Numbers the colours, once all are added, and returns how many there are. */
export function numberColors(): i32 {
  let total = 0;
  for (let word: usize = 0; word < WORDS; word++) {
    const bits = load<u64>(BITS + (word << 3));
    if (!bits) continue;
    store<i32>(RANKS + (word << 2), total);
    total += <i32>popcnt(bits);
  }
  return total;
}

export function listColors(target: usize): void {
  for (let word: usize = 0; word < WORDS; word++) {
    for (let bits = load<u64>(BITS + (word << 3)); bits; bits &= bits - 1, target += 4) {
      store<u32>(target, (<u32>(word << 6)) | (<u32>ctz(bits)));
    }
  }
}

// @inline
function numberOf(pixel: u32): u32 {
  const word = (pixel & 0xffffff) >> 6;
  const earlier = load<u64>(BITS + (word << 3)) & (((<u64>1) << pixel) - 1);
  return load<u32>(RANKS + (word << 2)) + <u32>popcnt(earlier);
}

export function countColors(count: usize, source: usize, counts: usize): void {
  for (const end = source + (count << 2); source < end; source += 4) {
    const at = counts + (numberOf(load<u32>(source)) << 2);
    store<u32>(at, load<u32>(at) + 1);
  }
}

/** Writes for each pixel the byte that `indices` has for its colour. */
export function lookUpColors(count: usize, target: usize, source: usize, indices: usize): void {
  for (const end = target + count; target < end; source += 4, target++) {
    store<u8>(target, load<u8>(indices + numberOf(load<u32>(source))));
  }
}
