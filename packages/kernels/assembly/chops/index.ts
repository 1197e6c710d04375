// Byte-by-byte operations on two images. Each takes a count of bytes, the output, and the two inputs.

import { blendHardLight, blendMultiply, blendScreen, blendSoftLight } from "./blends";

const LIGHTER = 0;
const DARKER = 1;
const DIFFERENCE = 2;
const ADD = 3;
const SUBTRACT = 4;
const ADD_MODULO = 5;
const SUBTRACT_MODULO = 6;
const AND = 7;
const OR = 8;
const XOR = 9;
const MULTIPLY = 10;
const SCREEN = 11;
const SOFT_LIGHT = 12;
const HARD_LIGHT = 13;

// @inline
function isSet(bytes: v128): v128 {
  return i8x16.ne(bytes, i8x16.splat(0));
}

// @inline
function combineVectors(operation: i32, a: v128, b: v128): v128 {
  if (operation == LIGHTER) return i8x16.max_u(a, b);
  if (operation == DARKER) return i8x16.min_u(a, b);
  if (operation == DIFFERENCE) return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
  if (operation == ADD) return i8x16.add_sat_u(a, b);
  if (operation == SUBTRACT) return i8x16.sub_sat_u(a, b);
  if (operation == ADD_MODULO) return i8x16.add(a, b);
  if (operation == SUBTRACT_MODULO) return i8x16.sub(a, b);
  if (operation == AND) return isSet(i8x16.min_u(a, b));
  if (operation == OR) return isSet(v128.or(a, b));
  if (operation == XOR) return v128.xor(isSet(a), isSet(b));
  if (operation == MULTIPLY) return blendMultiply(a, b);
  if (operation == SCREEN) return blendScreen(a, b);
  return operation == SOFT_LIGHT ? blendSoftLight(a, b) : blendHardLight(a, b);
}

/** Inlined with a constant operation, this leaves a loop with no branch in it. */
// @inline
function combine(operation: i32, count: usize, target: usize, a: usize, b: usize): void {
  for (let at: usize = 0; at < count; at += 16) {
    v128.store(target + at, combineVectors(operation, v128.load(a + at), v128.load(b + at)));
  }
}

export function lighter(count: usize, target: usize, a: usize, b: usize): void {
  combine(LIGHTER, count, target, a, b);
}

export function darker(count: usize, target: usize, a: usize, b: usize): void {
  combine(DARKER, count, target, a, b);
}

export function difference(count: usize, target: usize, a: usize, b: usize): void {
  combine(DIFFERENCE, count, target, a, b);
}

export function add(count: usize, target: usize, a: usize, b: usize): void {
  combine(ADD, count, target, a, b);
}

export function subtract(count: usize, target: usize, a: usize, b: usize): void {
  combine(SUBTRACT, count, target, a, b);
}

export function addModulo(count: usize, target: usize, a: usize, b: usize): void {
  combine(ADD_MODULO, count, target, a, b);
}

export function subtractModulo(count: usize, target: usize, a: usize, b: usize): void {
  combine(SUBTRACT_MODULO, count, target, a, b);
}

export function and(count: usize, target: usize, a: usize, b: usize): void {
  combine(AND, count, target, a, b);
}

export function or(count: usize, target: usize, a: usize, b: usize): void {
  combine(OR, count, target, a, b);
}

export function xor(count: usize, target: usize, a: usize, b: usize): void {
  combine(XOR, count, target, a, b);
}

export function multiply(count: usize, target: usize, a: usize, b: usize): void {
  combine(MULTIPLY, count, target, a, b);
}

export function screen(count: usize, target: usize, a: usize, b: usize): void {
  combine(SCREEN, count, target, a, b);
}

export function softLight(count: usize, target: usize, a: usize, b: usize): void {
  combine(SOFT_LIGHT, count, target, a, b);
}

export function hardLight(count: usize, target: usize, a: usize, b: usize): void {
  combine(HARD_LIGHT, count, target, a, b);
}

export function invert(count: usize, target: usize, source: usize): void {
  for (let at: usize = 0; at < count; at += 16) v128.store(target + at, v128.not(v128.load(source + at)));
}

export { addScaled } from "./scaled";
