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

// @inline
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
function apply(operator: i32, a: v128, b: v128): v128 {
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
  return byLane(operator, a, b);
}

/** Inlined with a constant operator, this leaves a loop with no dispatch in it. */
// @inline
function loop(operator: i32, target: usize, end: usize, a: usize, aStep: i32, b: usize, bStep: i32): void {
  for (; target < end; target += 16, a += aStep, b += bStep) {
    v128.store(target, apply(operator, v128.load(a), v128.load(b)));
  }
}

/** Fills `target` up to `end` with 32-bit integers, which wrap. An operand's step is 16, or 0 for a constant. */
export function applyToIntegers(
  operator: i32,
  target: usize,
  end: usize,
  a: usize,
  aStep: i32,
  b: usize,
  bStep: i32,
): void {
  if (operator == Op.ADD) loop(Op.ADD, target, end, a, aStep, b, bStep);
  else if (operator == Op.SUB) loop(Op.SUB, target, end, a, aStep, b, bStep);
  else if (operator == Op.MUL) loop(Op.MUL, target, end, a, aStep, b, bStep);
  else if (operator == Op.DIV) loop(Op.DIV, target, end, a, aStep, b, bStep);
  else if (operator == Op.MOD) loop(Op.MOD, target, end, a, aStep, b, bStep);
  else if (operator == Op.POW) loop(Op.POW, target, end, a, aStep, b, bStep);
  else if (operator == Op.MIN) loop(Op.MIN, target, end, a, aStep, b, bStep);
  else if (operator == Op.MAX) loop(Op.MAX, target, end, a, aStep, b, bStep);
  else if (operator == Op.EQ) loop(Op.EQ, target, end, a, aStep, b, bStep);
  else if (operator == Op.NE) loop(Op.NE, target, end, a, aStep, b, bStep);
  else if (operator == Op.LT) loop(Op.LT, target, end, a, aStep, b, bStep);
  else if (operator == Op.LE) loop(Op.LE, target, end, a, aStep, b, bStep);
  else if (operator == Op.GT) loop(Op.GT, target, end, a, aStep, b, bStep);
  else if (operator == Op.GE) loop(Op.GE, target, end, a, aStep, b, bStep);
  else if (operator == Op.ABS) loop(Op.ABS, target, end, a, aStep, b, bStep);
  else if (operator == Op.NEG) loop(Op.NEG, target, end, a, aStep, b, bStep);
  else if (operator == Op.AND) loop(Op.AND, target, end, a, aStep, b, bStep);
  else if (operator == Op.OR) loop(Op.OR, target, end, a, aStep, b, bStep);
  else if (operator == Op.XOR) loop(Op.XOR, target, end, a, aStep, b, bStep);
  else if (operator == Op.LSHIFT) loop(Op.LSHIFT, target, end, a, aStep, b, bStep);
  else if (operator == Op.RSHIFT) loop(Op.RSHIFT, target, end, a, aStep, b, bStep);
  else if (operator == Op.INVERT) loop(Op.INVERT, target, end, a, aStep, b, bStep);
}

/** Divides by 2 to the power of `shift`, truncating, which is far quicker than a true division. */
export function divideByShifting(target: usize, end: usize, source: usize, shift: i32): void {
  const remainders = i32x4.splat((1 << shift) - 1);
  for (; target < end; target += 16, source += 16) {
    const values = v128.load(source);
    v128.store(target, i32x4.shr_s(i32x4.add(values, v128.and(i32x4.shr_s(values, 31), remainders)), shift));
  }
}
