// Palette indices to the entries of a table of 256.

export function lookUpBytes(count: usize, target: usize, source: usize, table: usize): void {
  for (const end = source + count; source < end; source += 4, target += 4) {
    store<u8>(target, load<u8>(table + load<u8>(source)));
    store<u8>(target, load<u8>(table + load<u8>(source, 1)), 1);
    store<u8>(target, load<u8>(table + load<u8>(source, 2)), 2);
    store<u8>(target, load<u8>(table + load<u8>(source, 3)), 3);
  }
}

// @inline
function word(table: usize, index: u32): u32 {
  return load<u32>(table + (index << 2));
}

export function lookUpWords(count: usize, target: usize, source: usize, table: usize): void {
  for (const end = source + count; source < end; source += 4, target += 16) {
    store<u32>(target, word(table, load<u8>(source)));
    store<u32>(target, word(table, load<u8>(source, 1)), 4);
    store<u32>(target, word(table, load<u8>(source, 2)), 8);
    store<u32>(target, word(table, load<u8>(source, 3)), 12);
  }
}

/** For pixels that have an index and an alpha of their own. */
export function lookUpKeepingAlpha(count: usize, target: usize, source: usize, table: usize): void {
  for (let i: usize = 0; i < count << 2; i += 4) {
    const pixel = load<u32>(source + i);
    store<u32>(target + i, (word(table, pixel & 255) & 0xffffff) | (pixel & 0xff000000));
  }
}
