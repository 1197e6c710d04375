import { layoutOf, type Pixels } from "@pillow-ts/core";
import type { Kernel, MathFunctions } from "@pillow-ts/kernels";
import { type Node, OPERATORS } from "./nodes.ts";
import { fitShorts, isPowerOfTwo } from "./ranges.ts";

/** Pixels in a register. A few registers together stay in the processor's first cache. */
const CHUNK_PIXELS = 2048;
const LEVELS = 256;
/** The kernel's numbers for the types of lane. */
const LANES = { integers: 0, floats: 1, shorts: 2 };
const IN_SHORTS = { bytesToIntegers: "bytesToShorts", integersToBytes: "shortsToBytes" } as const;

/** Where a node's values are: in a strip, which chunks move along, or at a fixed address. */
interface Place {
  readonly address: number;
  /** Bytes to move for each pixel of the strip that is done. */
  readonly advance: number;
}

type Step = (done: number, count: number) => void;

/** Each node once, after its operands. It has no recursion, since a loop can build a tree of any depth. */
function schedule(root: Node): Set<Node> {
  const order = new Set<Node>();
  for (const stack = [root]; stack.length > 0;) {
    const node = stack[stack.length - 1];
    // The deeper operand goes first, so that few registers wait at any time.
    const waiting = node.operands.filter((operand) => !order.has(operand)).sort((a, b) => a.depth - b.depth);
    if (waiting.length > 0) stack.push(...waiting);
    else order.add(stack.pop() as Node);
  }
  return order;
}

function stepFor(
  run: MathFunctions,
  node: Node,
  inShorts: boolean,
  target: Place,
  [a, b = a]: Place[],
): Step {
  const size = inShorts && node.mode === "I" ? 2 : layoutOf(node.mode).pixelSize;
  const [first, second = first] = node.operands;
  const lanes = inShorts ? LANES.shorts : first.mode === "F" ? LANES.floats : LANES.integers;
  let apply: (start: number, end: number, a: number, b: number) => void;
  if (node.kind === "conversion") {
    const name = node.conversion;
    const convert = run[inShorts && name in IN_SHORTS ? IN_SHORTS[name as keyof typeof IN_SHORTS] : name];
    apply = (start, end, source) => convert(start, end, source);
  } else if (node.kind !== "operation") {
    throw new TypeError(`a node of kind ${node.kind} has nothing to compute`);
  } else if (node.operator === "div" && first.mode === "I" && isPowerOfTwo(second)) {
    const shift = Math.log2(second.value);
    apply = (start, end, source) => run.divideByShifting(lanes, start, end, source, shift);
  } else {
    const operator = OPERATORS.indexOf(node.operator);
    const [aStep, bStep] = [first, second].map(({ kind }) => (kind === "constant" ? 0 : 64));
    apply = (start, end, left, right) =>
      run.calculate(lanes, operator, start, end, left, aStep, right, bStep);
  }
  return (done, count) => {
    const start = target.address + done * target.advance;
    apply(start, start + count * size, a.address + done * a.advance, b.address + done * b.advance);
  };
}

function isSlow(node: Node): boolean {
  return node.kind === "operation" && (node.operator === "pow" || node.operator === "mod");
}

/** A tree as a list of kernel calls, which turns strips of its images into a strip of its result. */
export class Program {
  /** The address of the strip that each image must be copied to. */
  readonly inputs = new Map<Pixels, number>();
  readonly output: number;
  #steps: Step[] = [];

  constructor(kernel: Kernel<MathFunctions>, root: Node, stripPixels: number) {
    this.output = kernel.reserve(4 * stripPixels);
    const order = schedule(root);
    const inShorts = root.mode === "L" && fitShorts(order);
    const lastUser = new Map<Node, Node>();
    for (const node of order) for (const operand of node.operands) lastUser.set(operand, node);

    const places = new Map<Node, Place>();
    const placeOf = (node: Node): Place => places.get(node) as Place;
    const freeRegisters: Place[] = [];
    for (const node of order) {
      if (node.kind === "image") {
        const { pixels } = node;
        const address = this.inputs.get(pixels) ?? kernel.reserve(stripPixels * pixels.pixelSize);
        this.inputs.set(pixels, address);
        places.set(node, { address, advance: pixels.pixelSize });
      } else if (node.kind === "constant") {
        const Lanes = inShorts ? Int16Array : node.mode === "F" ? Float32Array : Int32Array;
        const lanes = new Lanes(64 / Lanes.BYTES_PER_ELEMENT).fill(node.value);
        places.set(node, { address: kernel.place(lanes), advance: 0 });
      } else {
        const place =
          node === root
            ? { address: this.output, advance: layoutOf(root.mode).pixelSize }
            : (freeRegisters.pop() ?? { address: kernel.reserve(4 * CHUNK_PIXELS), advance: 0 });
        places.set(node, place);
        this.#steps.push(stepFor(kernel.run, node, inShorts, place, node.operands.map(placeOf)));
        for (const operand of new Set(node.operands)) {
          if (operand.depth > 0 && lastUser.get(operand) === node) freeRegisters.push(placeOf(operand));
        }
      }
    }

    const [[pixels, input], ...others] = this.inputs;
    if (others.length === 0 && pixels.pixelSize === 1 && stripPixels > LEVELS && [...order].some(isSlow)) {
      this.#tabulate(kernel, input, layoutOf(root.mode).pixelSize);
    }
  }

  /** Computes the first `count` pixels of the strip. */
  run(count: number): void {
    for (let done = 0; done < count; done += CHUNK_PIXELS) {
      for (const step of this.#steps) step(done, Math.min(CHUNK_PIXELS, count - done));
    }
  }

  /** A function of one 8-bit image, such as a gamma curve, has few results, so they can be looked up. */
  #tabulate(kernel: Kernel<MathFunctions>, input: number, size: number): void {
    const { output } = this;
    const table = kernel.reserve(LEVELS * size);
    for (let level = 0; level < LEVELS; level++) kernel.u8[input + level] = level;
    this.run(LEVELS);
    kernel.u8.copyWithin(table, output, output + LEVELS * size);
    this.#steps = [
      (done, count) =>
        kernel.run.lookUp(output + done * size, output + (done + count) * size, input + done, table, size),
    ];
  }
}
