// Areas in one column, for four rows at a time.

/** Stands in for the rise of a level edge, whose sloping part has no area anyway. */
const LEAST_RISE: f32 = 1e-9;

// @inline
export function halfInverse(rise: f32): f32 {
  return 0.5 / (rise + LEAST_RISE);
}

/** The area between an edge that crosses a whole column and four levels, which are `depths` below its top. */
// @inline
export function areaAbove(depths: v128, rise: v128, halfInverseRise: v128): v128 {
  const reached = f32x4.pmax(depths, f32x4.splat(0));
  const sloping = f32x4.pmin(reached, rise);
  return f32x4.add(f32x4.mul(f32x4.mul(sloping, sloping), halfInverseRise), f32x4.sub(reached, sloping));
}

/** How far the bottoms of the four rows from `row` on lie below `top`. */
// @inline
export function depthsBelow(top: f64, row: f64): v128 {
  return f32x4.add(f32x4.splat(f32(row - top)), f32x4(1, 2, 3, 4));
}

/** Turns the areas down to each row's bottom into a byte of coverage per row. `earlier` are the four before. */
// @inline
export function toCoverage(areas: v128, earlier: v128): u32 {
  const shares = f32x4.abs(f32x4.sub(areas, v128.shuffle<f32>(earlier, areas, 3, 4, 5, 6)));
  const levels = f32x4.mul(f32x4.pmin(shares, f32x4.splat(1)), f32x4.splat(255));
  // Adding 2²³ rounds a float and leaves the integer in its low byte.
  const rounded = f32x4.add(levels, f32x4.splat(8388608));
  return i32x4.extract_lane(i8x16.swizzle(rounded, i32x4(0x0c080400, 0, 0, 0)), 0);
}
