import { type Image, type Mode, OverflowError, show } from "@pillow-ts/core";
import { fromJavaScript, isScalar, toFloat } from "./scalars.ts";
import { arithmeticMode, constantNode, operationNode } from "./tree/build.ts";
import type { Node, Operator } from "./tree/nodes.ts";
import { hasAnySet, render } from "./tree/render.ts";

/** What an operand can be combined with. Beside an integer image, a number must be whole. */
export type Term = Operand | number;

/** A Python number as a picture of the kind of `peer`. */
function constantBeside(peer: Node, value: unknown): Node {
  if (!isScalar(value))
    throw new TypeError(`an image combines with images and numbers, not with ${show(value)}`);
  if (arithmeticMode(peer) === "F") return constantNode(toFloat(value), "F", peer);
  if (typeof value === "number") {
    throw new TypeError(
      `an integer image cannot be combined with the float ${value}; apply float() to the image first`,
    );
  }
  const integer = BigInt(value);
  if (BigInt.asIntN(64, integer) !== integer)
    throw new OverflowError("an integer beside an image must fit 64 bits");
  return constantNode(Number(BigInt.asIntN(32, integer)), "I", peer);
}

/** Applies an operator to an operand and a Python value, which comes first if `isReflected`. */
export function combine(
  operator: Operator,
  self: Operand,
  other: unknown,
  isReflected = false,
  label?: Mode,
): Operand {
  const operands = [self.node, other instanceof Operand ? other.node : constantBeside(self.node, other)];
  return new Operand(operationNode(operator, isReflected ? operands.reverse() : operands, label));
}

/** An image within an expression. Methods stand for Python's operators, and compute nothing yet. */
export class Operand {
  /** @internal */
  readonly node: Node;
  #image?: Image;

  /** @internal */
  constructor(node: Node) {
    this.node = node;
  }

  /** The picture, which is computed when first asked for. */
  get im(): Image {
    return (this.#image ??= render(this.node));
  }

  /** Whether any pixel is not 0, which is an image's truth in `and`, `or` and `not`. */
  any(): boolean {
    return hasAnySet(this.node);
  }

  /** `abs(this)` */
  abs(): Operand {
    return new Operand(operationNode("abs", [this.node]));
  }

  /** `-this` */
  neg(): Operand {
    return new Operand(operationNode("neg", [this.node]));
  }

  /** `~this` */
  invert(): Operand {
    return new Operand(operationNode("invert", [this.node]));
  }

  /** `this + other` */
  add(other: Term): Operand {
    return combine("add", this, fromJavaScript(other));
  }

  /** `this - other` */
  sub(other: Term): Operand {
    return combine("sub", this, fromJavaScript(other));
  }

  /** `this * other` */
  mul(other: Term): Operand {
    return combine("mul", this, fromJavaScript(other));
  }

  /** `this / other` */
  div(other: Term): Operand {
    return combine("div", this, fromJavaScript(other));
  }

  /** `this % other` */
  mod(other: Term): Operand {
    return combine("mod", this, fromJavaScript(other));
  }

  /** `this ** other` */
  pow(other: Term): Operand {
    return combine("pow", this, fromJavaScript(other));
  }

  /** `this << other` */
  lshift(other: Term): Operand {
    return combine("lshift", this, fromJavaScript(other));
  }

  /** `this >> other` */
  rshift(other: Term): Operand {
    return combine("rshift", this, fromJavaScript(other));
  }

  /** `this == other` */
  eq(other: Term): Operand {
    return combine("eq", this, fromJavaScript(other));
  }

  /** `this != other` */
  ne(other: Term): Operand {
    return combine("ne", this, fromJavaScript(other));
  }

  /** `this < other` */
  lt(other: Term): Operand {
    return combine("lt", this, fromJavaScript(other));
  }

  /** `this <= other` */
  le(other: Term): Operand {
    return combine("le", this, fromJavaScript(other));
  }

  /** `this > other` */
  gt(other: Term): Operand {
    return combine("gt", this, fromJavaScript(other));
  }

  /** `this >= other` */
  ge(other: Term): Operand {
    return combine("ge", this, fromJavaScript(other));
  }

  /** `this & other` */
  and(other: Term): Operand {
    return combine("and", this, fromJavaScript(other));
  }

  /** `this | other` */
  or(other: Term): Operand {
    return combine("or", this, fromJavaScript(other));
  }

  /** `this ^ other` */
  xor(other: Term): Operand {
    return combine("xor", this, fromJavaScript(other));
  }

  /** `other - this` */
  rsub(other: Term): Operand {
    return combine("sub", this, fromJavaScript(other), true);
  }

  /** `other / this` */
  rdiv(other: Term): Operand {
    return combine("div", this, fromJavaScript(other), true);
  }

  /** `other % this` */
  rmod(other: Term): Operand {
    return combine("mod", this, fromJavaScript(other), true);
  }

  /** `other ** this` */
  rpow(other: Term): Operand {
    return combine("pow", this, fromJavaScript(other), true);
  }

  /** @internal JavaScript's own operators would silently give NaN or a string. */
  valueOf(): never {
    throw new TypeError("operators do not work on images in lambda_eval; write a.add(b) for a + b");
  }
}
