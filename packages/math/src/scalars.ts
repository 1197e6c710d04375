// Python's arithmetic on plain numbers. Its ints are bigints here, and its floats are numbers.

import { modulo, OverflowError, ValueError, ZeroDivisionError } from "@pillow-ts/core";

export type Scalar = bigint | number | boolean;
export type Arithmetic = "+" | "-" | "*" | "/" | "//" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>";

/** Without a limit, `9**9**9` would run for hours. */
const MAX_INTEGER_BITS = 4096;

export function isScalar(value: unknown): value is Scalar {
  return typeof value === "bigint" || typeof value === "number" || typeof value === "boolean";
}

/** JavaScript cannot tell 2 from 2.0, so a whole number counts as an int. */
export function fromJavaScript(value: unknown): unknown {
  return Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

export function toFloat(value: Scalar): number {
  const float = Number(value);
  if (typeof value === "bigint" && !Number.isFinite(float))
    throw new OverflowError("an integer in the expression is beyond a float's range, which ends near 1e308");
  return float;
}

function tooLarge(): ValueError {
  return new ValueError(`an integer in the expression is above the limit of ${MAX_INTEGER_BITS} bits`);
}

export function checkMagnitude(value: bigint): bigint {
  if (BigInt.asIntN(MAX_INTEGER_BITS + 1, value) !== value) throw tooLarge();
  return value;
}

function floatPower(base: number, exponent: number): number {
  // JavaScript gives NaN for these where the exponent is not finite.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  const power = base ** exponent;
  if (!Number.isFinite(base) || !Number.isFinite(exponent) || Number.isFinite(power)) return power;
  if (base === 0) throw new ZeroDivisionError("0 cannot be raised to a negative power");
  if (Number.isNaN(power)) throw new ValueError(`${base} to the power of ${exponent} is not a real number`);
  throw new OverflowError(`${base} to the power of ${exponent} is beyond a float's range`);
}

function onFloats(operator: Arithmetic, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "//":
      return Math.round((a - modulo(a, b)) / b) || 0 * (a / b);
    case "%":
      return a % b === 0 ? 0 * Math.sign(b) : modulo(a, b);
    case "**":
      return floatPower(a, b);
    default:
      throw new TypeError(`${operator} takes integers, and ${Number.isInteger(a) ? b : a} is a float`);
  }
}

function onIntegers(operator: Exclude<Arithmetic, "/">, a: bigint, b: bigint): bigint {
  if ((operator === "<<" || operator === ">>") && b < 0n)
    throw new ValueError(`cannot shift by ${b} bits; shift the other way`);
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "//":
      return (a - onIntegers("%", a, b)) / b;
    case "%":
      return ((a % b) + b) % b;
    case "**":
      if (a * a <= 1n) return a ** (b > 2n ? 2n - (b % 2n) : b);
      if (Math.log2(Math.min(Math.abs(Number(a)), Number.MAX_VALUE)) * Number(b) > MAX_INTEGER_BITS)
        throw tooLarge();
      return a ** b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      if (a !== 0n && b > MAX_INTEGER_BITS) throw tooLarge();
      return a && a << b;
    case ">>":
      return a >> b;
  }
}

export function calculate(operator: Arithmetic, a: Scalar, b: Scalar): Scalar {
  if ((operator === "/" || operator === "//" || operator === "%") && Number(b) === 0) {
    throw new ZeroDivisionError(`division of ${a} by zero`);
  }
  if (
    typeof a === "number" ||
    typeof b === "number" ||
    operator === "/" ||
    (operator === "**" && Number(b) < 0)
  ) {
    return onFloats(operator, toFloat(a), toFloat(b));
  }
  const result = checkMagnitude(onIntegers(operator, BigInt(a), BigInt(b)));
  return typeof a === "boolean" && typeof b === "boolean" && "&|^".includes(operator)
    ? result !== 0n
    : result;
}
