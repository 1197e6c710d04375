import type { Node } from "./nodes.ts";

type Range = readonly [low: number, high: number];

export function isPowerOfTwo(node: Node): node is Node & { kind: "constant" } {
  return node.kind === "constant" && node.value > 0 && (node.value & (node.value - 1)) === 0;
}

/** Bounds of a node's values, or null if the kernel has no 16-bit form of it. */
function rangeOf(node: Node, [a, b]: readonly Range[]): Range | null {
  if (node.mode === "1" || node.mode === "L") return [0, 255];
  if (node.mode !== "I" || node.kind === "image") return null;
  if (node.kind === "constant") return [node.value, node.value];
  if (node.kind === "conversion") return a;
  switch (node.operator) {
    case "add":
      return [a[0] + b[0], a[1] + b[1]];
    case "sub":
      return [a[0] - b[1], a[1] - b[0]];
    case "mul": {
      const corners = a.flatMap((value) => [value * b[0], value * b[1]]);
      return [Math.min(...corners), Math.max(...corners)];
    }
    case "div":
      return isPowerOfTwo(node.operands[1]) ? [Math.trunc(a[0] / b[0]), Math.trunc(a[1] / b[0])] : null;
    case "min":
    case "max":
      return [Math[node.operator](a[0], b[0]), Math[node.operator](a[1], b[1])];
    case "abs":
      return [0, Math.max(-a[0], a[1])];
    case "neg":
      return [-a[1], -a[0]];
    default:
      return null;
  }
}

/** Whether every one of these nodes, each listed after its operands, can be computed in 16 bits. */
export function fitShorts(nodes: Iterable<Node>): boolean {
  const ranges = new Map<Node, Range>();
  for (const node of nodes) {
    const range = rangeOf(
      node,
      node.operands.map((operand) => ranges.get(operand) as Range),
    );
    if (!range || range[0] < -0x8000 || range[1] > 0x7fff) return false;
    ranges.set(node, range);
  }
  return true;
}
