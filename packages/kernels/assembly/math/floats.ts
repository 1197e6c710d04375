import { powf_lut } from "util/math";
import * as Op from "./operators";

/** C's `powf`. `Mathf.pow` has shortcuts for squares and roots, which differ from it in the last bit. */
// @inline
function power(base: f32, exponent: f32): f32 {
  return base == 1 || (base == -1 && abs(exponent) == Infinity) ? 1 : powf_lut(base, exponent);
}

/** C's `fmod`. While the quotient is small, doubles hold every step exactly, and are far quicker. */
function remainder(a: f32, b: f32): f32 {
  const quotient = trunc(f64(a) / f64(b));
  if (abs(quotient) < 1e8 && isFinite(b)) return copysign(f32(f64(a) - quotient * f64(b)), a);
  return b == 0 ? 0 : a % b;
}

// @inline
function applyToLane(operator: i32, a: f32, b: f32): f32 {
  return operator == Op.POW ? power(a, b) : remainder(a, b);
}

function byLane(operator: i32, a: v128, b: v128): v128 {
  return f32x4(
    applyToLane(operator, f32x4.extract_lane(a, 0), f32x4.extract_lane(b, 0)),
    applyToLane(operator, f32x4.extract_lane(a, 1), f32x4.extract_lane(b, 1)),
    applyToLane(operator, f32x4.extract_lane(a, 2), f32x4.extract_lane(b, 2)),
    applyToLane(operator, f32x4.extract_lane(a, 3), f32x4.extract_lane(b, 3)),
  );
}

// @inline
function oneWhere(mask: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.neg(mask));
}

// @inline
export function applyToFloats(operator: i32, a: v128, b: v128): v128 {
  if (operator == Op.ADD) return f32x4.add(a, b);
  if (operator == Op.SUB) return f32x4.sub(a, b);
  if (operator == Op.MUL) return f32x4.mul(a, b);
  if (operator == Op.DIV) return v128.and(f32x4.div(a, b), f32x4.ne(b, f32x4.splat(0)));
  if (operator == Op.MIN) return f32x4.pmin(b, a);
  if (operator == Op.MAX) return f32x4.pmax(b, a);
  if (operator == Op.EQ) return oneWhere(f32x4.eq(a, b));
  if (operator == Op.NE) return oneWhere(f32x4.ne(a, b));
  if (operator == Op.LT) return oneWhere(f32x4.lt(a, b));
  if (operator == Op.LE) return oneWhere(f32x4.le(a, b));
  if (operator == Op.GT) return oneWhere(f32x4.gt(a, b));
  if (operator == Op.GE) return oneWhere(f32x4.ge(a, b));
  if (operator == Op.ABS) return f32x4.abs(a);
  if (operator == Op.NEG) return f32x4.neg(a);
  return byLane(operator, a, b);
}
