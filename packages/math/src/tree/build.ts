// Pillow's rules for modes and sizes, applied as the tree grows, so that errors come where they do there.

import { type Image, type Mode, pixelsOf, ValueError } from "@pillow-ts/core";
import { type Conversion, type Node, type Operator, OPERATORS } from "./nodes.ts";
import { render } from "./render.ts";

export function imageNode(image: Image): Node {
  const pixels = pixelsOf(image);
  const { mode, width, height } = pixels;
  return { kind: "image", image, pixels, mode, width, height, operands: [], depth: 0, info: image.info };
}

export function constantNode(value: number, mode: "I" | "F", { width, height }: Node): Node {
  return { kind: "constant", value, mode, width, height, operands: [], depth: 0 };
}

function conversionNode(operand: Node, conversion: Conversion, mode: Mode): Node {
  const { width, height, depth, info } = operand;
  return { kind: "conversion", conversion, mode, width, height, operands: [operand], depth: depth + 1, info };
}

const isNumeric = (mode: Mode): boolean => mode === "L" || mode === "I" || mode === "F";

/** Conversions between `L`, `I` and `F` join the tree. Any other needs a whole image. */
export function convertNode(node: Node, mode: Mode): Node {
  if (node.mode === mode) return node.kind === "image" ? { ...node, isCopy: true } : node;
  if (!isNumeric(mode) || !(node.mode === "1" || isNumeric(node.mode))) {
    const whole = render(node);
    const converted = whole.convert(mode);
    if (node.kind !== "image") whole.close();
    return imageNode(converted);
  }
  if (node.mode === "1") return convertNode(conversionNode(node, "bitsToBytes", "L"), mode);
  if (node.mode === "L") return convertNode(conversionNode(node, "bytesToIntegers", "I"), mode);
  if (node.mode === "I")
    return conversionNode(node, mode === "L" ? "integersToBytes" : "integersToFloats", mode);
  return conversionNode(node, mode === "L" ? "floatsToBytes" : "floatsToIntegers", mode);
}

/** The mode in which a picture takes part in arithmetic. */
export function arithmeticMode({ mode }: Node): "I" | "F" {
  if (mode === "1" || isNumeric(mode)) return mode === "F" ? "F" : "I";
  throw new ValueError(`ImageMath takes modes 1, L, I and F, not ${mode}; split or convert the image`);
}

/** One float operand makes all of them floats, and the result covers the area that they share. */
export function operationNode(operator: Operator, operands: readonly Node[], label?: Mode): Node {
  const mode = operands.map(arithmeticMode).includes("F") ? "F" : "I";
  if (mode === "F" && OPERATORS.indexOf(operator) > OPERATORS.indexOf("neg")) {
    throw new TypeError(`'${operator}' takes integer images, not mode F; apply int() first`);
  }
  const promoted = operands.map((operand) => (operand.mode === mode ? operand : convertNode(operand, mode)));
  return {
    kind: "operation",
    operator,
    mode: label ?? mode,
    width: Math.min(...operands.map(({ width }) => width)),
    height: Math.min(...operands.map(({ height }) => height)),
    operands: promoted,
    depth: 1 + Math.max(...promoted.map(({ depth }) => depth)),
  };
}
