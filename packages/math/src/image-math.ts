import { type Image, isPlainObject, show, ValueError } from "@pillow-ts/core";
import { BUILTINS, type Functions } from "./functions.ts";
import { interpret, toJavaScript, toOperand } from "./interpret.ts";
import { Operand } from "./operand.ts";
import { fromJavaScript } from "./scalars.ts";
import { parse } from "./syntax/parser.ts";

export type { Functions } from "./functions.ts";
export type { Operand, Term } from "./operand.ts";

/** What the function of `lambda_eval` gets: the built-in functions, and the options with images as operands. */
export type Scope<Options> = Omit<Functions, keyof Options> & {
  [Name in keyof Options]: Options[Name] extends Image ? Operand : Options[Name];
};

/** Pillow lets no option hide a Python built-in. These are the ones that mean something here or run code. */
const RESERVED_NAMES = ["abs", "float", "int", "max", "min", "compile", "eval", "exec", "open"];

function entriesOf(options: unknown): [string, unknown][] {
  if (isPlainObject(options)) return Object.entries(options);
  throw new TypeError(`options must be an object such as { a: image }, not ${show(options)}`);
}

/**
 * Evaluates an expression in Python's syntax over the named images and numbers. It is parsed, never run
 * as code. The result is an image unless the expression gives a plain value: name that type as `Result`.
 */
export function unsafe_eval<Result = Image>(
  expression: string,
  options: Record<string, unknown> = {},
): Result {
  if (typeof expression !== "string") {
    throw new TypeError(`expression must be a string, not ${show(expression)}; lambda_eval takes a function`);
  }
  const scope = new Map<string, unknown>(BUILTINS.map((builtin) => [builtin.name, builtin]));
  for (const [name, value] of entriesOf(options)) {
    if (name.includes("__") || RESERVED_NAMES.includes(name)) {
      throw new ValueError(`'${name}' is reserved, and cannot name an option; choose another name`);
    }
    scope.set(name, fromJavaScript(value));
  }
  const tree = parse(expression, (name) => scope.has(name));
  // Images load only if the expression comes to them.
  const result = interpret(tree, (name) => toOperand(scope.get(name)));
  return (result instanceof Operand ? result.im : toJavaScript(result)) as Result;
}

/** @deprecated Use `unsafe_eval`. */
const oldEval: typeof unsafe_eval = unsafe_eval;
export { oldEval as eval };

/** Evaluates a function of operands, which have methods in place of operators. */
export function lambda_eval<Result, Options extends object = object>(
  expression: (scope: Scope<Options>) => Result,
  options?: Options,
): Result extends Operand ? Image : Result;
export function lambda_eval(expression: (scope: never) => unknown, options: object = {}): unknown {
  if (typeof expression !== "function") {
    throw new TypeError(`expression must be a function, not ${show(expression)}; unsafe_eval takes a string`);
  }
  const functions = BUILTINS.map(({ name, call }) => [
    name,
    (...values: unknown[]) => toJavaScript(call(...values.map(fromJavaScript))),
  ]);
  const operands = entriesOf(options).map(([name, value]) => [name, toOperand(value)]);
  const result = expression(Object.fromEntries([...functions, ...operands]) as never);
  return result instanceof Operand ? result.im : result;
}
