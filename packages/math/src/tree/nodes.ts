import type { Image, ImageInfo, Mode, Pixels } from "@pillow-ts/core";

/** The kernel numbers them in this order. Floats have those up to `neg`. */
// prettier-ignore
export const OPERATORS = [
  "add", "sub", "mul", "div", "mod", "pow", "min", "max", "eq", "ne", "lt", "le", "gt", "ge", "abs", "neg",
  "and", "or", "xor", "lshift", "rshift", "invert",
] as const;

export type Operator = (typeof OPERATORS)[number];

/** The kernel's conversions, by their names there. */
export type Conversion =
  | "bitsToBytes"
  | "bytesToIntegers"
  | "integersToBytes"
  | "integersToFloats"
  | "floatsToIntegers"
  | "floatsToBytes";

interface Shape {
  readonly mode: Mode;
  readonly width: number;
  readonly height: number;
  readonly operands: readonly Node[];
  /** The longest way down to a leaf. */
  readonly depth: number;
  /** What the result inherits, which it does through conversions only. */
  readonly info?: ImageInfo;
}

/** A picture that may be yet to compute. Nodes never change, so trees may share them. */
export type Node = Shape &
  (
    | { readonly kind: "image"; readonly image: Image; readonly pixels: Pixels; readonly isCopy?: true }
    | { readonly kind: "constant"; readonly value: number }
    | { readonly kind: "conversion"; readonly conversion: Conversion }
    | { readonly kind: "operation"; readonly operator: Operator }
  );
