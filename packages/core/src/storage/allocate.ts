import { MemoryError } from "../errors.ts";
import { layoutOf, type Mode } from "../modes/layout.ts";
import { arena, PAGE_BYTES } from "./arena.ts";
import type { Block } from "./block.ts";
import { Pixels } from "./pixels.ts";

/** Loops index rows and blocks with 32-bit integers. */
const MAX_BLOCK_BYTES = 2 ** 31 - 1;
/** Untouched pages cost nothing, so the system would grant far more than it can ever back. */
const MAX_IMAGE_BYTES = 2 ** 37;

function takeChain(height: number, stride: number, rowsPerBlock: number): Block[] | null {
  const blocks: Block[] = [];
  try {
    for (let y = 0; y < height; y += rowsPerBlock) {
      blocks.push(arena.take(Math.min(rowsPerBlock, height - y) * stride));
    }
    return blocks;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    for (const block of blocks) arena.giveBack(block);
    return null;
  }
}

function allocateIn(
  blockSizes: number[],
  alignment: number,
  mode: Mode,
  width: number,
  height: number,
): Pixels {
  const stride = Math.ceil((width * layoutOf(mode).pixelSize) / alignment) * alignment;
  if (stride <= MAX_BLOCK_BYTES && height <= MAX_BLOCK_BYTES && stride * height <= MAX_IMAGE_BYTES) {
    for (const blockSize of blockSizes) {
      const rowsPerBlock = Math.max(1, Math.min(height, Math.floor(blockSize / stride)));
      if (blockSize === Infinity && stride * height > MAX_BLOCK_BYTES) break;
      const blocks = stride === 0 ? [] : takeChain(height, stride, rowsPerBlock);
      if (!blocks) continue;
      arena.countImage();
      return new Pixels(mode, width, height, { blocks, stride, rowsPerBlock });
    }
  }
  throw new MemoryError(`cannot allocate a ${width}x${height} image of mode ${mode}`);
}

/** Zeroed pixels in a chain of blocks. Where large blocks cannot be had, small ones are tried. */
export function allocate(mode: Mode, width: number, height: number): Pixels {
  if (arena.get_use_block_allocator()) return allocateContiguous(mode, width, height);
  return allocateIn([arena.get_block_size(), PAGE_BYTES], arena.get_alignment(), mode, width, height);
}

/** Zeroed pixels in one block, with no padding between rows. */
export function allocateContiguous(mode: Mode, width: number, height: number): Pixels {
  return allocateIn([Infinity], 1, mode, width, height);
}

export function duplicate(source: Pixels): Pixels {
  const copy = allocate(source.mode, source.width, source.height);
  copy.blit(source, 0, 0);
  return copy;
}
