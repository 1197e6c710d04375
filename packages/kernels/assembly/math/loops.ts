// Loops take four vectors at a time. An operand's step is 64, or 0 for a constant that fills four vectors.

import { applyToFloats } from "./floats";
import { applyToIntegers } from "./integers";
import * as Op from "./operators";
import { applyToShorts } from "./shorts";

// In the order of LANES in the math package.
const INTEGERS = 0;
const FLOATS = 1;
const SHORTS = 2;

// @inline
function apply(lanes: i32, operator: i32, a: v128, b: v128): v128 {
  if (lanes == SHORTS) return applyToShorts(operator, a, b);
  return lanes == FLOATS ? applyToFloats(operator, a, b) : applyToIntegers(operator, a, b);
}

/** Inlined with a constant type and operator, this leaves a loop with no dispatch in it. */
// @inline
function loop(
  lanes: i32,
  operator: i32,
  target: usize,
  end: usize,
  a: usize,
  aStep: i32,
  b: usize,
  bStep: i32,
): void {
  for (; target < end; target += 64, a += aStep, b += bStep) {
    v128.store(target, apply(lanes, operator, v128.load(a), v128.load(b)));
    v128.store(target, apply(lanes, operator, v128.load(a, 16), v128.load(b, 16)), 16);
    v128.store(target, apply(lanes, operator, v128.load(a, 32), v128.load(b, 32)), 32);
    v128.store(target, apply(lanes, operator, v128.load(a, 48), v128.load(b, 48)), 48);
  }
}

// @inline
function dispatch(
  lanes: i32,
  operator: i32,
  target: usize,
  end: usize,
  a: usize,
  aStep: i32,
  b: usize,
  bStep: i32,
): void {
  if (operator == Op.ADD) loop(lanes, Op.ADD, target, end, a, aStep, b, bStep);
  else if (operator == Op.SUB) loop(lanes, Op.SUB, target, end, a, aStep, b, bStep);
  else if (operator == Op.MUL) loop(lanes, Op.MUL, target, end, a, aStep, b, bStep);
  else if (operator == Op.MIN) loop(lanes, Op.MIN, target, end, a, aStep, b, bStep);
  else if (operator == Op.MAX) loop(lanes, Op.MAX, target, end, a, aStep, b, bStep);
  else if (operator == Op.ABS) loop(lanes, Op.ABS, target, end, a, aStep, b, bStep);
  else if (operator == Op.NEG) loop(lanes, Op.NEG, target, end, a, aStep, b, bStep);
  else if (lanes == SHORTS) return;
  else if (operator == Op.DIV) loop(lanes, Op.DIV, target, end, a, aStep, b, bStep);
  else if (operator == Op.MOD) loop(lanes, Op.MOD, target, end, a, aStep, b, bStep);
  else if (operator == Op.POW) loop(lanes, Op.POW, target, end, a, aStep, b, bStep);
  else if (operator == Op.EQ) loop(lanes, Op.EQ, target, end, a, aStep, b, bStep);
  else if (operator == Op.NE) loop(lanes, Op.NE, target, end, a, aStep, b, bStep);
  else if (operator == Op.LT) loop(lanes, Op.LT, target, end, a, aStep, b, bStep);
  else if (operator == Op.LE) loop(lanes, Op.LE, target, end, a, aStep, b, bStep);
  else if (operator == Op.GT) loop(lanes, Op.GT, target, end, a, aStep, b, bStep);
  else if (operator == Op.GE) loop(lanes, Op.GE, target, end, a, aStep, b, bStep);
  else if (lanes == FLOATS) return;
  else if (operator == Op.LSHIFT && bStep == 0) loop(lanes, Op.LSHIFT_ALIKE, target, end, a, aStep, b, bStep);
  else if (operator == Op.RSHIFT && bStep == 0) loop(lanes, Op.RSHIFT_ALIKE, target, end, a, aStep, b, bStep);
  else if (operator == Op.AND) loop(lanes, Op.AND, target, end, a, aStep, b, bStep);
  else if (operator == Op.OR) loop(lanes, Op.OR, target, end, a, aStep, b, bStep);
  else if (operator == Op.XOR) loop(lanes, Op.XOR, target, end, a, aStep, b, bStep);
  else if (operator == Op.LSHIFT) loop(lanes, Op.LSHIFT, target, end, a, aStep, b, bStep);
  else if (operator == Op.RSHIFT) loop(lanes, Op.RSHIFT, target, end, a, aStep, b, bStep);
  else if (operator == Op.INVERT) loop(lanes, Op.INVERT, target, end, a, aStep, b, bStep);
}

/** Fills `target` up to `end` with lanes of one type. Integers wrap. */
export function calculate(
  lanes: i32,
  operator: i32,
  target: usize,
  end: usize,
  a: usize,
  aStep: i32,
  b: usize,
  bStep: i32,
): void {
  if (lanes == SHORTS) dispatch(SHORTS, operator, target, end, a, aStep, b, bStep);
  else if (lanes == FLOATS) dispatch(FLOATS, operator, target, end, a, aStep, b, bStep);
  else dispatch(INTEGERS, operator, target, end, a, aStep, b, bStep);
}

// @inline
function shiftTowardsZero<T>(values: v128, remainders: v128, shift: i32): v128 {
  const negative = v128.shr<T>(values, 8 * i32(sizeof<T>()) - 1);
  return v128.shr<T>(v128.add<T>(values, v128.and(negative, remainders)), shift);
}

function shiftAll<T>(target: usize, end: usize, source: usize, shift: i32): void {
  const remainders = v128.not(v128.shl<T>(i32x4.splat(-1), shift));
  for (; target < end; target += 64, source += 64) {
    v128.store(target, shiftTowardsZero<T>(v128.load(source), remainders, shift));
    v128.store(target, shiftTowardsZero<T>(v128.load(source, 16), remainders, shift), 16);
    v128.store(target, shiftTowardsZero<T>(v128.load(source, 32), remainders, shift), 32);
    v128.store(target, shiftTowardsZero<T>(v128.load(source, 48), remainders, shift), 48);
  }
}

/** Divides by 2 to the power of `shift`, truncating, which is far quicker than a true division. */
export function divideByShifting(lanes: i32, target: usize, end: usize, source: usize, shift: i32): void {
  if (lanes == SHORTS) shiftAll<i16>(target, end, source, shift);
  else shiftAll<i32>(target, end, source, shift);
}
