import { concatBytes } from "@pillow-ts/core/plugin";
import { gifKernel } from "@pillow-ts/kernels";
import type { Indexed } from "./indexed.ts";
import { rowOrder } from "./rows.ts";

const ROOT_BITS = 8;
const SUB_BLOCK_BYTES = 255;
const STRIP_PIXELS = 65536;

/** Data as a series of sub-blocks, with the empty one that ends it. */
export function toSubBlocks(data: Uint8Array): Uint8Array {
  const blocks = new Uint8Array(data.length + Math.ceil(data.length / SUB_BLOCK_BYTES) + 1);
  for (let from = 0, to = 0; from < data.length; from += SUB_BLOCK_BYTES, to += SUB_BLOCK_BYTES + 1) {
    const block = data.subarray(from, from + SUB_BLOCK_BYTES);
    blocks[to] = block.length;
    blocks.set(block, to + 1);
  }
  return blocks;
}

/** The pixels of a frame as the file holds them. */
export function encodeIndices({ indices, width, height }: Indexed, interlaced: boolean): Uint8Array[] {
  const rows = rowOrder(height, interlaced);
  const stripRows = Math.floor(STRIP_PIXELS / width);
  const kernel = gifKernel.acquire();
  const state = kernel.reserve(kernel.run.encoderBytes());
  const input = kernel.reserve(STRIP_PIXELS);
  const output = kernel.reserve(2 * STRIP_PIXELS);
  const { u8, run } = kernel;
  const take = (length: number): Uint8Array => u8.slice(output, output + length);

  const parts = [take(run.startEncoder(state, output))];
  for (let first = 0; first < height; first += stripRows) {
    const strip = rows.slice(first, first + stripRows);
    strip.forEach((y, row) => u8.set(indices.subarray(y * width, (y + 1) * width), input + row * width));
    parts.push(take(run.encode(input, strip.length * width, output)));
  }
  parts.push(take(run.finishEncoder(output)));
  return [Uint8Array.of(ROOT_BITS), toSubBlocks(concatBytes(parts))];
}
