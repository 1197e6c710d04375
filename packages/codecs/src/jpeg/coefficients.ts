import { MemoryError } from "@pillow-ts/core/public";
import type { Kernel } from "@pillow-ts/kernels";
import { BLOCK_BYTES, type Frame, type Scan } from "./frame.ts";

/** Kernels take addresses as 32-bit integers. This is enough for 600 megapixels at 4:2:0. */
const MAX_COEFFICIENT_BYTES = 2_000_000_000;
const MAP_BYTES = 8;
const MEAN_BYTES = 2;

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

/** Where the blocks of each component lie. By default they are whole. */
export type BlockRows = Pick<Coefficients, "rowAt"> & Partial<Pick<Coefficients, "blockBytes">>;

/** The blocks of DCT coefficients in a kernel's memory: one row of MCUs, or all if several scans need them. */
export class Coefficients {
  readonly isWhole: boolean;
  /** A block's 64-bit map of nonzero coefficients lies at `mapOrigin + address / 16`. */
  readonly mapOrigin: number;
  /** By component: the bytes of a whole block, or of its first coefficient where no other is kept. */
  readonly blockBytes: number[];

  readonly #kernel: Kernel<ScanFunctions>;
  readonly #frame: Frame;
  readonly #origins: number[];
  readonly #bytes: number;

  constructor(
    kernel: Kernel<ScanFunctions>,
    frame: Frame,
    isWhole: boolean,
    hasMaps: boolean,
    isMeanOnly: readonly boolean[] = [],
  ) {
    this.#frame = frame;
    this.blockBytes = frame.components.map((_, index) => (isMeanOnly[index] ? MEAN_BYTES : BLOCK_BYTES));
    const rows = isWhole ? frame.rows : 1;
    const sizes = frame.components.map(
      ({ down }, index) => Math.ceil((this.strideOf(index) * rows * down) / BLOCK_BYTES) * BLOCK_BYTES,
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
    return this.#frame.columns * this.#frame.components[component].across * this.blockBytes[component];
  }

  /** Tells the kernel where to find each block of the scan's MCUs. */
  describe({ members }: Scan): void {
    for (const { component, dcSlot, acSlot } of members) {
      const { across, down } =
        members.length > 1 ? this.#frame.components[component] : { across: 1, down: 1 };
      const rowStep = this.isWhole ? down * this.strideOf(component) : 0;
      const bytes = this.blockBytes[component];
      for (let y = 0; y < down; y++) {
        for (let x = 0; x < across; x++) {
          const origin = this.rowAt(component, y) + x * bytes;
          this.#kernel.run.describeBlock(component, origin, across * bytes, rowStep, dcSlot, acSlot);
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
