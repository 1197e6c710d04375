// CCITT T.4 and T.6 describe a row by its changes: the columns at which the colour flips, from white on.
// A list of changes is an array of i32 that ends in four copies of the width.

/** The coding schemes, as numbered in the caller. */
export const BYTE_ALIGNED = 0;
export const WORD_ALIGNED = 1;
export const GROUP_3 = 2;
export const GROUP_3_2D = 3;
export const GROUP_4 = 4;

/** Runs from this length on take a make-up code, and then a further code. */
export const MAKE_UP = 64;

// @inline
export function endChanges(at: usize, width: i32): void {
  v128.store(at, i32x4.splat(width));
}

/** Moves on, by changes to the same colour, to the first that lies after column `x`. */
// @inline
export function changeAfter(at: usize, x: i32): usize {
  while (load<i32>(at) <= x) at += 8;
  return at;
}

/** After the colour flips, the nearest change that could be the next reference. */
// @inline
export function otherColor(at: usize, first: usize): usize {
  return at > first ? at - 4 : at + 4;
}
