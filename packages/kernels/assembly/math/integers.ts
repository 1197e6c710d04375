import * as Op from "./operators";

/** Raises in doubles, adds a half and truncates, as Pillow does even where the power is negative. */
function power(base: i32, exponent: i32): i32 {
  let result: f64 = 1;
  let square = f64(base);
  for (let bits = u32(abs(exponent)); bits != 0; bits >>= 1, square *= square) if (bits & 1) result *= square;
  return i32((exponent < 0 ? 1 / result : result) + 0.5);
}

/** The operators that have no vector instruction. */
// @inline
function applyToLane(operator: i32, a: i32, b: i32): i32 {
  if (operator == Op.POW) return power(a, b);
  if (operator == Op.LSHIFT) return a << b;
  if (operator == Op.RSHIFT) return a >> b;
  return b == 0 ? 0 : b == -1 ? -a : a / b;
}

function byLane(operator: i32, a: v128, b: v128): v128 {
  return i32x4(
    applyToLane(operator, i32x4.extract_lane(a, 0), i32x4.extract_lane(b, 0)),
    applyToLane(operator, i32x4.extract_lane(a, 1), i32x4.extract_lane(b, 1)),
    applyToLane(operator, i32x4.extract_lane(a, 2), i32x4.extract_lane(b, 2)),
    applyToLane(operator, i32x4.extract_lane(a, 3), i32x4.extract_lane(b, 3)),
  );
}

// @inline
function isZero(values: v128): v128 {
  return i32x4.eq(values, i32x4.splat(0));
}

/** Truncating division, with 0 for a divisor of 0. Below 2²⁴, a float quotient truncates to the same. */
// @inline
function divide(a: v128, b: v128): v128 {
  if (v128.any_true(i32x4.shr_u(i32x4.abs(a), 24))) return byLane(Op.DIV, a, b);
  const quotient = f32x4.div(f32x4.convert_i32x4_s(a), f32x4.convert_i32x4_s(b));
  return v128.andnot(i32x4.trunc_sat_f32x4_s(quotient), isZero(b));
}

// @inline
export function applyToIntegers(operator: i32, a: v128, b: v128): v128 {
  if (operator == Op.ADD) return i32x4.add(a, b);
  if (operator == Op.SUB) return i32x4.sub(a, b);
  if (operator == Op.MUL) return i32x4.mul(a, b);
  if (operator == Op.DIV) return divide(a, b);
  if (operator == Op.MOD) return v128.andnot(i32x4.sub(a, i32x4.mul(divide(a, b), b)), isZero(b));
  if (operator == Op.MIN) return i32x4.min_s(a, b);
  if (operator == Op.MAX) return i32x4.max_s(a, b);
  if (operator == Op.EQ) return i32x4.neg(i32x4.eq(a, b));
  if (operator == Op.NE) return i32x4.neg(i32x4.ne(a, b));
  if (operator == Op.LT) return i32x4.neg(i32x4.lt_s(a, b));
  if (operator == Op.LE) return i32x4.neg(i32x4.le_s(a, b));
  if (operator == Op.GT) return i32x4.neg(i32x4.gt_s(a, b));
  if (operator == Op.GE) return i32x4.neg(i32x4.ge_s(a, b));
  if (operator == Op.ABS) return i32x4.abs(a);
  if (operator == Op.NEG) return i32x4.neg(a);
  if (operator == Op.AND) return v128.and(a, b);
  if (operator == Op.OR) return v128.or(a, b);
  if (operator == Op.XOR) return v128.xor(a, b);
  if (operator == Op.INVERT) return v128.not(a);
  if (operator == Op.LSHIFT_ALIKE) return i32x4.shl(a, i32x4.extract_lane(b, 0));
  if (operator == Op.RSHIFT_ALIKE) return i32x4.shr_s(a, i32x4.extract_lane(b, 0));
  return byLane(operator, a, b);
}
