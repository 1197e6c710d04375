import { OSError } from "@pillow-ts/core/public";
import { tiffKernel } from "@pillow-ts/kernels";
import type { Scratch } from "./compressions.ts";

/** The scratch holds a block up to three times over, and WebAssembly memory ends at 4 GB. */
const MAX_BLOCK_BYTES = 1 << 30;

/** A larger block gets memory of its own, which goes when it is done. */
const SHARED_BYTES = 4 << 20;

export function scratchFor(blockBytes: number): Scratch {
  if (blockBytes <= SHARED_BYTES) return tiffKernel.acquire();
  if (blockBytes <= MAX_BLOCK_BYTES) return tiffKernel.instantiate();
  throw new OSError(`a TIFF strip or tile of ${blockBytes} bytes exceeds the limit of ${MAX_BLOCK_BYTES}`);
}

/** A copy of what `write` puts into `room` bytes of new scratch. */
export function collect(kernel: Scratch, room: number, write: (address: number) => number): Uint8Array {
  const address = kernel.reserve(room);
  const length = write(address);
  return kernel.u8.slice(address, address + length);
}
