import { modulo } from "@pillow-ts/core";

const [DROP, PUT, GET, INDEX, ROLL] = [18, 20, 21, 29, 30];

/** What each operator leaves in place of its operands. */
const FORMULAS: Partial<Record<number, (...operands: number[]) => number[]>> = {
  3: (a, b) => [a && b ? 1 : 0],
  4: (a, b) => [a || b ? 1 : 0],
  5: (a) => [a ? 0 : 1],
  9: (a) => [Math.abs(a)],
  10: (a, b) => [a + b],
  11: (a, b) => [a - b],
  12: (a, b) => [a / b],
  14: (a) => [-a],
  15: (a, b) => [a === b ? 1 : 0],
  22: (first, second, a, b) => [a <= b ? first : second],
  // A random number. The middle of its range keeps a glyph the same each time.
  23: () => [0.5],
  24: (a, b) => [a * b],
  26: (a) => [Math.sqrt(a)],
  27: (a) => [a, a],
  28: (a, b) => [b, a],
};

/** Applies one of Type 2's operators on numbers, given by its second byte. False if it is none of them. */
export function calculate(operator: number, stack: number[], storage: number[]): boolean {
  if (operator < 0) return false;
  const pop = (): number => stack.pop() ?? NaN;
  const formula = FORMULAS[operator];
  if (formula) stack.push(...formula(...stack.splice(stack.length - formula.length)));
  else if (operator === DROP) pop();
  else if (operator === PUT) storage[pop() & 31] = pop();
  else if (operator === GET) stack.push(storage[pop() & 31] ?? 0);
  else if (operator === INDEX) stack.push(stack.at(-1 - Math.max(0, pop())) ?? NaN);
  else if (operator === ROLL) {
    const [shift, count] = [pop(), pop()];
    const rolled = stack.splice(stack.length - count);
    stack.push(...rolled.splice(modulo(-shift, count)), ...rolled);
  } else return false;
  return true;
}
