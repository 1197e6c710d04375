// The geometry that decoding and encoding share.

export interface Component {
  id: number;
  /** How many blocks it has in an MCU, across and down. */
  across: number;
  down: number;
  quantizer: number;
}

export interface Scan {
  members: { component: number; dcSlot: number; acSlot: number }[];
  /** The band of the zigzag sequence. */
  start: number;
  end: number;
  /** The bit at which the previous scan of the band stopped (0 if there was none), and where this one does. */
  highBit: number;
  lowBit: number;
}

export const BLOCK_BYTES = 128;
export const MAX_BLOCKS_IN_MCU = 10;

/** How the kernels number the kinds of scan. */
export const ScanKind = {
  SEQUENTIAL: 0,
  DC_FIRST: 1,
  DC_REFINEMENT: 2,
  AC_FIRST: 3,
  AC_REFINEMENT: 4,
} as const;

/** A picture as a grid of minimum coded units (MCUs). */
export class Frame {
  readonly width: number;
  readonly height: number;
  readonly components: readonly Component[];
  readonly isProgressive: boolean;
  readonly isArithmetic: boolean;
  /** The size of an MCU in blocks of full resolution. */
  readonly across: number;
  readonly down: number;
  readonly columns: number;
  readonly rows: number;

  constructor(
    width: number,
    height: number,
    components: readonly Component[],
    isProgressive: boolean,
    isArithmetic = false,
  ) {
    this.width = width;
    this.height = height;
    // Sampling factors are relative, so they mean nothing for a lone component.
    this.components = components.length === 1 ? [{ ...components[0], across: 1, down: 1 }] : components;
    this.isProgressive = isProgressive;
    this.isArithmetic = isArithmetic;
    this.across = Math.max(...this.components.map(({ across }) => across));
    this.down = Math.max(...this.components.map(({ down }) => down));
    this.columns = Math.ceil(width / (8 * this.across));
    this.rows = Math.ceil(height / (8 * this.down));
  }

  /** The size of a component when each of its blocks stands for `blockSize` × `blockSize` samples. */
  sizeOf({ across, down }: Component, blockSize: number): [width: number, height: number] {
    return [
      Math.ceil((this.width * across * blockSize) / (8 * this.across)),
      Math.ceil((this.height * down * blockSize) / (8 * this.down)),
    ];
  }

  /** The MCUs of a scan. In a scan of one component they are single blocks, and none lies outside the picture. */
  gridOf({ members }: Scan): [columns: number, rows: number] {
    return members.length > 1
      ? [this.columns, this.rows]
      : this.sizeOf(this.components[members[0].component], 1);
  }

  kindOf({ start, highBit }: Scan): number {
    if (!this.isProgressive) return ScanKind.SEQUENTIAL;
    return (start === 0 ? ScanKind.DC_FIRST : ScanKind.AC_FIRST) + (highBit > 0 ? 1 : 0);
  }
}
