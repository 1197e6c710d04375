import { type Mode, show } from "@pillow-ts/core";
import { combine, Operand, type Term } from "./operand.ts";
import { isScalar } from "./scalars.ts";
import { convertNode } from "./tree/build.ts";

/** The functions that every expression has. */
export interface Functions {
  /** The magnitude of each pixel. */
  abs: (image: Operand) => Operand;
  /** Changes the mode, as `Image.convert` does. */
  convert: (image: Operand, mode: Mode) => Operand;
  /** Converts to `F`. */
  float: (image: Operand) => Operand;
  /** Converts to `I`, truncating. */
  int: (image: Operand) => Operand;
  /** The smaller of each two pixels. */
  min: (image: Operand, other: Term) => Operand;
  /** The larger of each two pixels. */
  max: (image: Operand, other: Term) => Operand;
  /** An `I` image that is 0 where the two differ. */
  equal: (image: Operand, other: Term) => Operand;
  /** An `I` image that is 0 where the two agree. */
  notequal: (image: Operand, other: Term) => Operand;
}

/** A function on Python's values, with the names of its parameters. */
export class Builtin {
  readonly name: keyof Functions;
  readonly parameters: readonly string[];
  readonly call: (...values: unknown[]) => unknown;

  constructor(name: keyof Functions, parameters: readonly string[], call: (...values: unknown[]) => unknown) {
    this.name = name;
    this.parameters = parameters;
    this.call = call;
  }
}

function image(value: unknown): Operand {
  if (value instanceof Operand) return value;
  throw new TypeError(`this function works on an image of the expression, not on ${show(value)}`);
}

function convert(value: unknown, mode: unknown): Operand {
  return new Operand(convertNode(image(value).node, mode as Mode));
}

function abs(value: unknown): unknown {
  if (!isScalar(value)) return image(value).abs();
  return typeof value === "number" ? Math.abs(value) : BigInt(value) * (Number(value) < 0 ? -1n : 1n);
}

export const BUILTINS: readonly Builtin[] = [
  new Builtin("abs", ["self"], abs),
  new Builtin("convert", ["self", "mode"], convert),
  new Builtin("float", ["self"], (self) => convert(self, "F")),
  new Builtin("int", ["self"], (self) => convert(self, "I")),
  new Builtin("min", ["self", "other"], (self, other) => combine("min", image(self), other)),
  new Builtin("max", ["self", "other"], (self, other) => combine("max", image(self), other)),
  // Pillow labels these two results I without converting them, so for floats "true" is the bits of 1.0.
  new Builtin("equal", ["self", "other"], (self, other) => combine("eq", image(self), other, false, "I")),
  new Builtin("notequal", ["self", "other"], (self, other) => combine("ne", image(self), other, false, "I")),
];
