import { MemoryError } from "@pillow-ts/core/public";
import type { Kernel } from "@pillow-ts/kernels";
import { BLOCK_BYTES, type Frame, type Scan } from "./frame.ts";

/** Kernels take addresses as 32-bit integers. This is enough for 600 megapixels at 4:2:0. */
const MAX_COEFFICIENT_BYTES = 2_000_000_000;
const MAP_BYTES = 8;

interface ScanFunctions {
  describeBlock(
    component: number,
    origin: number,
    columnStep: number,
    rowStep: number,
    dc: number,
    ac: number,
  ): void;
}

/** The blocks of DCT coefficients in a kernel's memory: one row of MCUs, or all if several scans need them. */
export class Coefficients {
  readonly isWhole: boolean;
  /** A block's 64-bit map of nonzero coefficients lies at `mapOrigin + address / 16`. */
  readonly mapOrigin: number;

  readonly #kernel: Kernel<ScanFunctions>;
  readonly #frame: Frame;
  readonly #origins: number[];
  readonly #bytes: number;

  constructor(kernel: Kernel<ScanFunctions>, frame: Frame, isWhole: boolean, hasMaps: boolean) {
    const rows = isWhole ? frame.rows : 1;
    const sizes = frame.components.map(
      ({ across, down }) => frame.columns * across * rows * down * BLOCK_BYTES,
    );
    const blockBytes = sizes.reduce((sum, size) => sum + size);
    this.#bytes = blockBytes + (hasMaps ? (blockBytes / BLOCK_BYTES) * MAP_BYTES : 0);
    const usedBefore = kernel.u8.length;
    let address = reserveLarge(kernel, this.#bytes, frame);
    // Memory that has just grown is zero, and costs nothing until it is touched.
    kernel.u8.fill(0, address, Math.min(usedBefore, address + this.#bytes));
    this.mapOrigin = address + blockBytes - address / 16;
    this.#origins = sizes.map((size) => (address += size) - size);
    this.#kernel = kernel;
    this.#frame = frame;
    this.isWhole = isWhole;
  }

  clear(): void {
    this.#kernel.u8.fill(0, this.#origins[0], this.#origins[0] + this.#bytes);
  }

  /** The address of a component's row of blocks, counted from the top of the picture. */
  rowAt(component: number, blockRow: number): number {
    const row = this.isWhole ? blockRow : blockRow % this.#frame.components[component].down;
    return this.#origins[component] + row * this.strideOf(component);
  }

  strideOf(component: number): number {
    return this.#frame.columns * this.#frame.components[component].across * BLOCK_BYTES;
  }

  /** Tells the kernel where to find each block of the scan's MCUs. */
  describe({ members }: Scan): void {
    for (const { component, dcSlot, acSlot } of members) {
      const { across, down } =
        members.length > 1 ? this.#frame.components[component] : { across: 1, down: 1 };
      const rowStep = this.isWhole ? down * this.strideOf(component) : 0;
      for (let y = 0; y < down; y++) {
        for (let x = 0; x < across; x++) {
          const origin = this.rowAt(component, y) + x * BLOCK_BYTES;
          this.#kernel.run.describeBlock(component, origin, across * BLOCK_BYTES, rowStep, dcSlot, acSlot);
        }
      }
    }
  }
}

function reserveLarge(kernel: Kernel<unknown>, bytes: number, { width, height }: Frame): number {
  try {
    if (bytes <= MAX_COEFFICIENT_BYTES) return kernel.reserve(bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new MemoryError(
    `cannot hold the ${bytes} bytes of coefficients of a ${width}x${height} JPEG; ` +
      "only a baseline file with standard codes is processed row by row",
  );
}
