// A pixel's error goes to the right and to the three pixels below, in sixteenths: 7, and 3, 5 and 1. So rows can
// run side by side in the lanes of a vector, each two columns behind the row above it.
//
// Lanes read and write up to 16 pixels beyond either end of their row, so rows are that far apart. `errors` carries
// a strip's last row to the next strip, has as much room at both ends, and starts as zeros.

/** Sixteenths to whole numbers, towards zero. */
// @inline
export function divide16(sixteenths: v128): v128 {
  return i16x8.shr_s(i16x8.add(sixteenths, i16x8.shr_u(i16x8.shr_s(sixteenths, 15), 12)), 4);
}

// @inline
export function times3(errors: v128): v128 {
  return i16x8.add(i16x8.add(errors, errors), errors);
}

// @inline
export function times5(errors: v128): v128 {
  return i16x8.add(i16x8.shl(errors, 2), errors);
}

// @inline
export function times7(errors: v128): v128 {
  return i16x8.sub(i16x8.shl(errors, 3), errors);
}

/** All ones in the lanes that are inside their row when the top row is at column `x`. */
// @inline
export function inside(lags: v128, x: i32, width: i32): v128 {
  const started = i16x8.ge_s(i16x8.splat(<i16>min(x, 16)), lags);
  return v128.and(started, i16x8.lt_s(i16x8.splat(<i16>max(x - width, -1)), lags));
}
