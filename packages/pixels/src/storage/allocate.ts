import { host, MemoryError, roundUp } from "@pillow-ts/platform";
import { layoutOf, type Mode } from "../modes/layout.ts";
import { arena, PAGE_BYTES } from "./arena.ts";
import type { Block } from "./block.ts";
import { Pixels } from "./pixels.ts";

/** Loops index rows and blocks with 32-bit integers. */
const MAX_BLOCK_BYTES = 2 ** 31 - 1;
/** Untouched pages cost nothing, so the system would grant far more than it can ever back. */
const MAX_IMAGE_BYTES = 2 ** 37;
/** The objects around a block live in the engine's heap, which a long chain could fill. */
const HEAP_BYTES_PER_BLOCK = 400;
const SHORT_CHAIN = 10_000;
/** Small blocks get round fragmentation. For a larger image they would take the last pages, which the engine needs. */
const MAX_PAGED_BYTES = 64 << 20;

function takeChain(height: number, stride: number, rowsPerBlock: number, cleared: boolean): Block[] | null {
  const length = height / rowsPerBlock;
  if (length > SHORT_CHAIN && !host.heapHasRoom(length * HEAP_BYTES_PER_BLOCK)) return null;
  const blocks: Block[] = [];
  try {
    for (let y = 0; y < height; y += rowsPerBlock) {
      blocks.push(arena.take(Math.min(rowsPerBlock, height - y) * stride, cleared));
    }
    return blocks;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    for (const block of blocks) arena.giveBack(block);
    return null;
  }
}

function allocateChain(
  mode: Mode,
  width: number,
  height: number,
  cleared: boolean,
  single = Boolean(arena.get_use_block_allocator()),
): Pixels {
  const alignment = single ? 1 : arena.get_alignment();
  const rowBytes = width * layoutOf(mode).pixelSize;
  const stride = roundUp(rowBytes, alignment);
  const mostBytes = single ? MAX_BLOCK_BYTES : MAX_IMAGE_BYTES;
  if (Math.max(stride, height) <= MAX_BLOCK_BYTES && stride * height <= mostBytes) {
    const lastResort = stride * height <= MAX_PAGED_BYTES ? [PAGE_BYTES] : [];
    for (const blockSize of single ? [MAX_BLOCK_BYTES] : [arena.get_block_size(), ...lastResort]) {
      const rowsPerBlock = Math.max(1, Math.min(height, Math.floor(blockSize / stride)));
      // Nothing ever writes the padding between rows, so that must be cleared here.
      const blocks =
        stride === 0 ? [] : takeChain(height, stride, rowsPerBlock, cleared || stride > rowBytes);
      if (!blocks) continue;
      arena.countImage();
      return new Pixels(mode, width, height, { blocks, stride, rowsPerBlock });
    }
  }
  throw new MemoryError(
    `cannot allocate a ${width}x${height} image of mode ${mode}; close() other images, or work on a smaller one`,
  );
}

/** Zeroed pixels in a chain of blocks. Where large blocks cannot be had, small ones are tried. */
export function allocate(mode: Mode, width: number, height: number): Pixels {
  return allocateChain(mode, width, height, true);
}

/** For an operation that writes every byte of every row. Clearing first would often double its time. */
export function allocateUncleared(mode: Mode, width: number, height: number): Pixels {
  return allocateChain(mode, width, height, false);
}

/** Zeroed pixels in one block, with no padding between rows. */
export function allocateContiguous(mode: Mode, width: number, height: number): Pixels {
  return allocateChain(mode, width, height, true, true);
}

export function duplicate(source: Pixels): Pixels {
  const copy = allocateUncleared(source.mode, source.width, source.height);
  copy.blit(source, 0, 0);
  return copy;
}
