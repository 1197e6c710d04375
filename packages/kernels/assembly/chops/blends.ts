// Blend modes, which work in 16-bit lanes. Every division truncates.

// @inline
function lowProducts(a: v128, b: v128): v128 {
  return i16x8.mul(i16x8.extend_low_i8x16_u(a), i16x8.extend_low_i8x16_u(b));
}

// @inline
function highProducts(a: v128, b: v128): v128 {
  return i16x8.mul(i16x8.extend_high_i8x16_u(a), i16x8.extend_high_i8x16_u(b));
}

/** Exact up to 255². Subtracting the complement adds one more than the value. */
// @inline
function divideBy255(values: v128): v128 {
  return i16x8.shr_u(i16x8.sub(values, v128.not(i16x8.shr_u(values, 8))), 8);
}

/** Exact up to 127 × 255, by the series 1/128 + 1/128² + 1/128³. */
// @inline
function divideBy127(values: v128): v128 {
  const next = i16x8.sub(values, i16x8.splat(-1));
  return i16x8.shr_u(i16x8.add(next, i16x8.shr_u(i16x8.add(next, i16x8.shr_u(next, 7)), 7)), 7);
}

/** The top 8 bits of the 24-bit product of a word and a byte. */
// @inline
function topOfProduct(words: v128, bytes: v128): v128 {
  const low = i16x8.mul(i16x8.shr_u(i16x8.shl(words, 8), 8), bytes);
  return i16x8.shr_u(i16x8.add(i16x8.mul(i16x8.shr_u(words, 8), bytes), i16x8.shr_u(low, 8)), 8);
}

// @inline
export function blendMultiply(a: v128, b: v128): v128 {
  return i8x16.narrow_i16x8_u(divideBy255(lowProducts(a, b)), divideBy255(highProducts(a, b)));
}

// @inline
export function blendScreen(a: v128, b: v128): v128 {
  return v128.not(blendMultiply(v128.not(a), v128.not(b)));
}

/** A mix of multiply and screen, in the proportion that `a` sets. */
// @inline
export function blendSoftLight(a: v128, b: v128): v128 {
  const darkness = v128.not(a);
  const multiplied = i8x16.narrow_i16x8_u(
    topOfProduct(lowProducts(a, b), i16x8.extend_low_i8x16_u(darkness)),
    topOfProduct(highProducts(a, b), i16x8.extend_high_i8x16_u(darkness)),
  );
  return i8x16.add(multiplied, blendMultiply(a, blendScreen(a, b)));
}

/** A doubled multiply where `b` is dark, and the same on the inverses where it is light. */
// @inline
export function blendHardLight(a: v128, b: v128): v128 {
  const isLight = i8x16.lt_s(b, i8x16.splat(0));
  const x = v128.xor(a, isLight);
  const y = v128.xor(b, isLight);
  return v128.xor(
    i8x16.narrow_i16x8_u(divideBy127(lowProducts(x, y)), divideBy127(highProducts(x, y))),
    isLight,
  );
}
