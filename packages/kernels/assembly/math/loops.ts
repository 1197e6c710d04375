// Loops take four vectors at a time. An operand's step is 64, or 0 for a constant that fills four vectors.

import { applyToFloats } from "./floats";
import { applyToIntegers } from "./integers";
import * as Op from "./operators";

// @inline
function apply(floats: bool, operator: i32, a: v128, b: v128): v128 {
  return floats ? applyToFloats(operator, a, b) : applyToIntegers(operator, a, b);
}

/** Inlined with a constant type and operator, this leaves a loop with no dispatch in it. */
// @inline
function loop(
  floats: bool,
  operator: i32,
  target: usize,
  end: usize,
  a: usize,
  aStep: i32,
  b: usize,
  bStep: i32,
): void {
  for (; target < end; target += 64, a += aStep, b += bStep) {
    v128.store(target, apply(floats, operator, v128.load(a), v128.load(b)));
    v128.store(target, apply(floats, operator, v128.load(a, 16), v128.load(b, 16)), 16);
    v128.store(target, apply(floats, operator, v128.load(a, 32), v128.load(b, 32)), 32);
    v128.store(target, apply(floats, operator, v128.load(a, 48), v128.load(b, 48)), 48);
  }
}

// @inline
function dispatch(
  floats: bool,
  operator: i32,
  target: usize,
  end: usize,
  a: usize,
  aStep: i32,
  b: usize,
  bStep: i32,
): void {
  if (operator == Op.ADD) loop(floats, Op.ADD, target, end, a, aStep, b, bStep);
  else if (operator == Op.SUB) loop(floats, Op.SUB, target, end, a, aStep, b, bStep);
  else if (operator == Op.MUL) loop(floats, Op.MUL, target, end, a, aStep, b, bStep);
  else if (operator == Op.DIV) loop(floats, Op.DIV, target, end, a, aStep, b, bStep);
  else if (operator == Op.MOD) loop(floats, Op.MOD, target, end, a, aStep, b, bStep);
  else if (operator == Op.POW) loop(floats, Op.POW, target, end, a, aStep, b, bStep);
  else if (operator == Op.MIN) loop(floats, Op.MIN, target, end, a, aStep, b, bStep);
  else if (operator == Op.MAX) loop(floats, Op.MAX, target, end, a, aStep, b, bStep);
  else if (operator == Op.EQ) loop(floats, Op.EQ, target, end, a, aStep, b, bStep);
  else if (operator == Op.NE) loop(floats, Op.NE, target, end, a, aStep, b, bStep);
  else if (operator == Op.LT) loop(floats, Op.LT, target, end, a, aStep, b, bStep);
  else if (operator == Op.LE) loop(floats, Op.LE, target, end, a, aStep, b, bStep);
  else if (operator == Op.GT) loop(floats, Op.GT, target, end, a, aStep, b, bStep);
  else if (operator == Op.GE) loop(floats, Op.GE, target, end, a, aStep, b, bStep);
  else if (operator == Op.ABS) loop(floats, Op.ABS, target, end, a, aStep, b, bStep);
  else if (operator == Op.NEG) loop(floats, Op.NEG, target, end, a, aStep, b, bStep);
  else if (floats) return;
  else if (operator == Op.LSHIFT && bStep == 0)
    loop(floats, Op.LSHIFT_ALIKE, target, end, a, aStep, b, bStep);
  else if (operator == Op.RSHIFT && bStep == 0)
    loop(floats, Op.RSHIFT_ALIKE, target, end, a, aStep, b, bStep);
  else if (operator == Op.AND) loop(floats, Op.AND, target, end, a, aStep, b, bStep);
  else if (operator == Op.OR) loop(floats, Op.OR, target, end, a, aStep, b, bStep);
  else if (operator == Op.XOR) loop(floats, Op.XOR, target, end, a, aStep, b, bStep);
  else if (operator == Op.LSHIFT) loop(floats, Op.LSHIFT, target, end, a, aStep, b, bStep);
  else if (operator == Op.RSHIFT) loop(floats, Op.RSHIFT, target, end, a, aStep, b, bStep);
  else if (operator == Op.INVERT) loop(floats, Op.INVERT, target, end, a, aStep, b, bStep);
}

/** Fills `target` up to `end` with 32-bit floats, or with 32-bit integers, which wrap. */
export function calculate(
  floats: bool,
  operator: i32,
  target: usize,
  end: usize,
  a: usize,
  aStep: i32,
  b: usize,
  bStep: i32,
): void {
  if (floats) dispatch(true, operator, target, end, a, aStep, b, bStep);
  else dispatch(false, operator, target, end, a, aStep, b, bStep);
}

// @inline
function shiftTowardsZero(values: v128, remainders: v128, shift: i32): v128 {
  return i32x4.shr_s(i32x4.add(values, v128.and(i32x4.shr_s(values, 31), remainders)), shift);
}

/** Divides by 2 to the power of `shift`, truncating, which is far quicker than a true division. */
export function divideByShifting(target: usize, end: usize, source: usize, shift: i32): void {
  const remainders = i32x4.splat((1 << shift) - 1);
  for (; target < end; target += 64, source += 64) {
    v128.store(target, shiftTowardsZero(v128.load(source), remainders, shift));
    v128.store(target, shiftTowardsZero(v128.load(source, 16), remainders, shift), 16);
    v128.store(target, shiftTowardsZero(v128.load(source, 32), remainders, shift), 32);
    v128.store(target, shiftTowardsZero(v128.load(source, 48), remainders, shift), 48);
  }
}
