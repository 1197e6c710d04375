// What Python's operators do for each pairing of images, numbers and anything else.

import { show } from "@pillow-ts/core";
import { combine, Operand } from "./operand.ts";
import { type Arithmetic, calculate, isScalar } from "./scalars.ts";
import type { Comparison, Prefix } from "./syntax/syntax.ts";
import type { Operator } from "./tree/nodes.ts";

// prettier-ignore
const ON_IMAGES: Record<Exclude<Arithmetic, "//"> | Comparison, Operator> = {
  "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "mod", "**": "pow",
  "&": "and", "|": "or", "^": "xor", "<<": "lshift", ">>": "rshift",
  "==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge",
};

function unsupported(operator: string, ...values: unknown[]): TypeError {
  const shown = values.map((value) => (value instanceof Operand ? "an image" : show(value)));
  return new TypeError(`${operator} cannot take ${shown.join(" and ")}; give it numbers or images`);
}

export function isTrue(value: unknown): boolean {
  return value instanceof Operand ? value.any() : Boolean(value) || Number.isNaN(value);
}

export function applyPrefix(operator: Prefix, value: unknown): unknown {
  if (operator === "not") return !isTrue(value);
  if (value instanceof Operand)
    return operator === "+" ? value : operator === "-" ? value.neg() : value.invert();
  if (!isScalar(value)) throw unsupported(operator, value);
  return operator === "~" ? calculate("^", value, -1n) : calculate("*", value, operator === "-" ? -1n : 1n);
}

export function applyArithmetic(operator: Arithmetic, a: unknown, b: unknown): unknown {
  if (isScalar(a) && isScalar(b)) return calculate(operator, a, b);
  if (operator !== "//") {
    if (a instanceof Operand) return combine(ON_IMAGES[operator], a, b);
    if (b instanceof Operand && operator !== "<<" && operator !== ">>")
      return combine(ON_IMAGES[operator], b, a, true);
  }
  throw unsupported(operator, a, b);
}

export function compare(operator: Comparison, a: unknown, b: unknown): unknown {
  if (a instanceof Operand) return combine(ON_IMAGES[operator], a, b);
  if (b instanceof Operand) return combine(ON_IMAGES[operator], b, a, true);
  const areNumbers = isScalar(a) && isScalar(b);
  if (operator === "==" || operator === "!=")
    return (areNumbers ? a <= b && a >= b : a === b) === (operator === "==");
  if (!areNumbers) throw unsupported(operator, a, b);
  return { "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b }[operator];
}
