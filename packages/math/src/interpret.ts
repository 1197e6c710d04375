import { bind, Image, show } from "@pillow-ts/core";
import { Builtin } from "./functions.ts";
import { Operand } from "./operand.ts";
import { applyArithmetic, applyPrefix, compare, isTrue } from "./operators.ts";
import { fromJavaScript } from "./scalars.ts";
import type { Expression, Link } from "./syntax/syntax.ts";
import { imageNode } from "./tree/build.ts";

type LookUp = (name: string) => unknown;

/** A caller's image becomes an operand, and anything else stays as it is. */
export function toOperand(value: unknown): unknown {
  return value instanceof Image ? new Operand(imageNode(value)) : value;
}

/** An int becomes a number, and anything else stays as it is. */
export function toJavaScript(value: unknown): unknown {
  return typeof value === "bigint" ? Number(value) : value;
}

function call(callee: unknown, args: readonly [name: string | null, value: unknown][]): unknown {
  const values = args.filter(([name]) => name === null).map(([, value]) => value);
  const named = args.filter((arg): arg is [string, unknown] => arg[0] !== null);
  if (callee instanceof Builtin) {
    const { name, parameters: positional } = callee;
    const signature = { name, positional, required: positional.length };
    const bound = bind<Record<string, unknown>>(signature, [...values, Object.fromEntries(named)]);
    return callee.call(...positional.map((parameter) => bound[parameter]));
  }
  if (typeof callee !== "function") {
    throw new TypeError(`${callee instanceof Operand ? "an image" : show(callee)} cannot be called`);
  }
  if (named.length > 0)
    values.push(Object.fromEntries(named.map(([name, value]) => [name, toJavaScript(value)])));
  return fromJavaScript(toOperand(Reflect.apply(callee, undefined, values.map(toJavaScript))));
}

function follow(value: unknown, link: Link, lookUp: LookUp): unknown {
  switch (link.kind) {
    case "arithmetic":
      return applyArithmetic(link.operator, value, interpret(link.right, lookUp));
    case "and":
    case "or":
      return isTrue(value) === (link.kind === "and") ? interpret(link.right, lookUp) : value;
    case "call":
      return call(
        value,
        link.args.map(([name, argument]) => [name, interpret(argument, lookUp)]),
      );
    case "comparisons": {
      // a < b < c is (a < b) and (b < c).
      let result: unknown = true;
      for (const [operator, right] of link.terms) {
        if (!isTrue(result)) break;
        const left = value;
        value = interpret(right, lookUp);
        result = compare(operator, left, value);
      }
      return result;
    }
  }
}

/** The value of an expression. Where that is a picture, it is an operand whose tree has not run yet. */
export function interpret(expression: Expression, lookUp: LookUp): unknown {
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "name":
      return lookUp(expression.name);
    case "prefix":
      return applyPrefix(expression.operator, interpret(expression.operand, lookUp));
    case "conditional":
      return interpret(
        isTrue(interpret(expression.condition, lookUp)) ? expression.ifTrue : expression.ifFalse,
        lookUp,
      );
    case "chain": {
      let value = interpret(expression.first, lookUp);
      for (const link of expression.links) value = follow(value, link, lookUp);
      return value;
    }
  }
}
