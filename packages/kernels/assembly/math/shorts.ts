// Integers that are known to fit 16 bits, of which a vector holds twice as many.

import * as Op from "./operators";

// @inline
export function applyToShorts(operator: i32, a: v128, b: v128): v128 {
  if (operator == Op.ADD) return i16x8.add(a, b);
  if (operator == Op.SUB) return i16x8.sub(a, b);
  if (operator == Op.MUL) return i16x8.mul(a, b);
  if (operator == Op.MIN) return i16x8.min_s(a, b);
  if (operator == Op.MAX) return i16x8.max_s(a, b);
  return operator == Op.ABS ? i16x8.abs(a) : i16x8.neg(a);
}

export function bytesToShorts(target: usize, end: usize, source: usize): void {
  for (; target < end; target += 64, source += 32) {
    v128.store(target, v128.load8x8_u(source));
    v128.store(target, v128.load8x8_u(source, 8), 16);
    v128.store(target, v128.load8x8_u(source, 16), 32);
    v128.store(target, v128.load8x8_u(source, 24), 48);
  }
}

export function shortsToBytes(target: usize, end: usize, source: usize): void {
  for (; target < end; target += 32, source += 64) {
    v128.store(target, i8x16.narrow_i16x8_u(v128.load(source), v128.load(source, 16)));
    v128.store(target, i8x16.narrow_i16x8_u(v128.load(source, 32), v128.load(source, 48)), 16);
  }
}
