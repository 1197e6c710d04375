// The run-length codes that work on bytes. The loops are in kernels/assembly/runs.

import { runsKernel } from "@pillow-ts/kernels";

/** The kernel's numbers for the codes. */
export const Runs = { PACKBITS: 0, TGA: 1, PCX: 2, ICNS: 3, SUN: 4, SGI: 5 } as const;
export type Runs = (typeof Runs)[keyof typeof Runs];

/** More than the longest packet takes, or gives. */
const PACKET_BYTES = 520;
const STEP_BYTES = 1 << 16;

/** Expands one stream, in pieces of any size. A run may reach from one piece into the next. */
export class RunExpander {
  readonly #scheme: Runs;
  readonly #unit: number;
  /** What the last packet gave beyond the last target. */
  #surplus = new Uint8Array(0);

  /** `unit` is the size of what repeats, from 1 to 4 bytes. PCX and SUN have only 1. */
  constructor(scheme: Runs, unit = 1) {
    this.#scheme = scheme;
    this.#unit = unit;
  }

  /** Fills `target`, as far as the whole packets in `data` reach. */
  fill(data: Uint8Array, target: Uint8Array): [used: number, filled: number] {
    let used = 0;
    let filled = Math.min(this.#surplus.length, target.length);
    if (filled > 0) {
      target.set(this.#surplus.subarray(0, filled));
      this.#surplus = this.#surplus.subarray(filled);
    }
    while (filled < target.length) {
      const room = Math.min(STEP_BYTES, target.length - filled);
      const piece = data.subarray(used, used + room + PACKET_BYTES);
      const kernel = runsKernel.acquire();
      const [input, output] = [kernel.place(piece), kernel.reserve(room + PACKET_BYTES)];
      const made = kernel.run.expand(this.#scheme, input, piece.length, this.#unit, output, room);
      if (kernel.run.bytesUsed() === 0) break;
      const kept = Math.min(made, target.length - filled);
      target.set(kernel.u8.subarray(output, output + kept), filled);
      if (made > kept) this.#surplus = kernel.u8.slice(output + kept, output + made);
      used += kernel.run.bytesUsed();
      filled += kept;
    }
    return [used, filled];
  }
}

/** Packs one row. The result lies in the kernel's scratch, so copy it before the next call. */
export function packRuns(scheme: typeof Runs.TGA | typeof Runs.PCX, row: Uint8Array, unit = 1): Uint8Array {
  const kernel = runsKernel.acquire();
  const [input, output] = [kernel.place(row), kernel.reserve(2 * row.length)];
  const length =
    scheme === Runs.TGA
      ? kernel.run.packTga(input, row.length, unit, output)
      : kernel.run.packPcx(input, row.length, output);
  return kernel.u8.subarray(output, output + length);
}
