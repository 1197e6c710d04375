import { allocateUncleared, type Image, layoutOf, rowsPerStrip, wrap } from "@pillow-ts/core";
import { type Kernel, type MathFunctions, mathKernel } from "@pillow-ts/kernels";
import type { Node } from "./nodes.ts";
import { Program } from "./program.ts";

/** Computes a tree strip by strip, and gives the rows and the address of each. */
function* strips(
  kernel: Kernel<MathFunctions>,
  root: Node,
): Generator<[top: number, rows: number, address: number]> {
  const { width, height } = root;
  if (width === 0) return;
  const stripRows = rowsPerStrip(width, height);
  const program = new Program(kernel, root, stripRows * width);
  for (let top = 0; top < height; top += stripRows) {
    const rows = Math.min(stripRows, height - top);
    for (const [pixels, address] of program.inputs) {
      pixels.readRows(top, rows, kernel.u8, address, width * pixels.pixelSize, 0, width);
    }
    program.run(rows * width);
    yield [top, rows, program.output];
  }
}

/** The picture that a tree stands for. */
export function render(root: Node): Image {
  if (root.kind === "image") return root.isCopy ? root.image.copy() : root.image;
  const kernel = mathKernel.acquire();
  const target = allocateUncleared(root.mode, root.width, root.height);
  for (const [top, rows, address] of strips(kernel, root)) target.writeRows(top, rows, kernel.u8, address);
  const image = wrap(target);
  image.info = { ...root.info };
  return image;
}

/** Whether any pixel is not 0. It stops at the first strip that has one. */
export function hasAnySet(root: Node): boolean {
  if (root.kind === "image") return root.image.getbbox() !== null;
  const kernel = mathKernel.acquire();
  const rowBytes = root.width * layoutOf(root.mode).pixelSize;
  for (const [, rows, address] of strips(kernel, root))
    if (kernel.run.anySet(address, rows * rowBytes)) return true;
  return false;
}
