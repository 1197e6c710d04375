// Steps that move bytes without arithmetic.
import { alphaMask, band, toBytes } from "./lanes";

export function nonzeroToWhite(count: usize, target: usize, source: usize): void {
  let i: usize = 0;
  do {
    v128.store(target + i, i8x16.ne(v128.load(source + i), i8x16.splat(0)));
  } while ((i += 16) < count);
}

/** White from 128 up. */
export function threshold(count: usize, target: usize, source: usize): void {
  let i: usize = 0;
  do {
    v128.store(target + i, i8x16.lt_s(v128.load(source + i), i8x16.splat(0)));
  } while ((i += 16) < count);
}

/** Grey levels to opaque four-byte pixels. */
export function spread(count: usize, target: usize, source: usize): void {
  const opaque = alphaMask();
  const first = i32x4(0, 0x01010101, 0x02020202, 0x03030303);
  const second = i32x4(0x04040404, 0x05050505, 0x06060606, 0x07070707);
  const end = source + count;
  do {
    const levels = v128.load64_zero(source);
    v128.store(target, v128.or(i8x16.swizzle(levels, first), opaque));
    v128.store(target, v128.or(i8x16.swizzle(levels, second), opaque), 16);
    target += 32;
  } while ((source += 8) < end);
}

/** Bytes to two-band pixels, whose alpha comes from four-byte pixels. */
export function spreadWithAlpha(count: usize, target: usize, source: usize, withAlpha: usize): void {
  let i: usize = 0;
  do {
    const bytes = v128.load32_zero(source + i);
    const alphas = v128.load(withAlpha + (i << 2));
    v128.store(
      target + (i << 2),
      i8x16.shuffle(bytes, alphas, 0, 0, 0, 19, 1, 1, 1, 23, 2, 2, 2, 27, 3, 3, 3, 31),
    );
  } while ((i += 4) < count);
}

export function firstBand(count: usize, target: usize, source: usize): void {
  const end = target + count;
  do {
    const a = band(v128.load(source), 0);
    const b = band(v128.load(source, 16), 0);
    v128.store(target, toBytes(a, b, band(v128.load(source, 32), 0), band(v128.load(source, 48), 0)));
    source += 64;
  } while ((target += 16) < end);
}

/** Each byte of `picks` names the source byte for that place, or is 0x80 for zero. `flips` is XORed in. */
export function shuffle(count: usize, target: usize, source: usize, picks: i32, flips: i32): void {
  const indices = i8x16.add(i32x4.splat(picks), i32x4(0, 0x04040404, 0x08080808, 0x0c0c0c0c));
  const flipped = i32x4.splat(flips);
  let i: usize = 0;
  do {
    v128.store(target + i, v128.xor(i8x16.swizzle(v128.load(source + i), indices), flipped));
  } while ((i += 16) < count << 2);
}

export function swapBytes(count: usize, target: usize, source: usize): void {
  for (let i: usize = 0; i < count << 1; i += 16) {
    const samples = v128.load(source + i);
    v128.store(target + i, v128.or(i16x8.shl(samples, 8), i16x8.shr_u(samples, 8)));
  }
}

/** Overwrites the pixels of `target` whose colour in `source` is `key`. */
export function replaceKey(count: usize, target: usize, source: usize, key: i32, replacement: i32): void {
  const keys = i32x4.splat(key << 8);
  const replacements = i32x4.splat(replacement);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const matches = i32x4.eq(i32x4.shl(v128.load(source + i), 8), keys);
    v128.store(target + i, v128.bitselect(replacements, v128.load(target + i), matches));
  }
}
