import { OSError, type Pixels } from "@pillow-ts/core/public";
import type { BlockRows } from "../coefficients.ts";
import type { Frame } from "../frame.ts";
import { Plane } from "./plane.ts";
import type { DecodeKernel } from "./scan-reader.ts";
import type { ColorSpace } from "./tables.ts";

/** Where the picture goes, and in what form. */
export interface Target {
  pixels: Pixels;
  /** The region to fill. What the picture has beyond it is dropped. */
  left: number;
  top: number;
  width: number;
  height: number;
  /** 1, 2, 4 or 8. */
  reduction: number;
  colorSpace: ColorSpace;
  /** Leaves YCbCr as it is. */
  keepsYcc?: boolean;
  /** Repeats subsampled components even where libjpeg would interpolate. */
  repeatsChroma?: boolean;
  /** Inverts four-component pixels, as Adobe's CMYK needs. */
  isInverted?: boolean;
}

/** Pixels are handed over in strips that stay in the processor's cache. */
const STRIP_BYTES = 1 << 15;

/** Turns rows of MCUs into pixels. */
export class Painter {
  readonly #kernel: DecodeKernel;
  readonly #target: Target;
  readonly #planes: Plane[];
  readonly #mcuHeight: number;
  readonly #lastMcuRow: number;
  readonly #width: number;
  readonly #height: number;
  readonly #stripRows: number;
  readonly #strip: number;
  readonly #opaque: number;
  readonly #convertsYcc: boolean;
  readonly #inversion: number;
  #nextRow = 0;

  constructor(kernel: DecodeKernel, frame: Frame, target: Target) {
    const { pixels, reduction, colorSpace, keepsYcc, isInverted } = target;
    const count = frame.components.length;
    const isGrey = pixels.pixelSize === 1;
    if (pixels.pixelSize === 2 || (isGrey && count !== 1 && count !== 3)) {
      throw new OSError(`cannot decode a JPEG of ${count} components into mode ${pixels.mode}`);
    }
    const needed = isGrey && colorSpace === "YCbCr" ? 1 : count;
    this.#planes = Array.from(
      { length: needed },
      (_, index) => new Plane(kernel, frame, index, 8 / reduction, target.repeatsChroma),
    );
    this.#convertsYcc = colorSpace === "YCbCr" && needed >= 3 && !keepsYcc;
    // YCCK holds the complements of cyan, magenta and yellow as if they were RGB.
    this.#inversion = count === 4 ? (this.#convertsYcc ? 0xffffff : 0) ^ (isInverted ? -1 : 0) : 0;

    this.#kernel = kernel;
    this.#target = target;
    this.#mcuHeight = (8 * frame.down) / reduction;
    this.#lastMcuRow = frame.rows - 1;
    this.#width = Math.min(target.width, Math.ceil(frame.width / reduction));
    this.#height = Math.min(target.height, Math.ceil(frame.height / reduction));
    this.#stripRows = Math.ceil(STRIP_BYTES / (this.#width * pixels.pixelSize));
    this.#strip = kernel.reserve(this.#stripRows * this.#width * pixels.pixelSize);
    this.#opaque = kernel.reserve(this.#width);
    kernel.u8.fill(255, this.#opaque, this.#opaque + this.#width);
  }

  /** Whether the picture needs more of a component than the mean of each block. */
  needsDetail(component: number): boolean {
    return this.#planes[component]?.hasDetail ?? false;
  }

  /** Takes the next row of MCUs, with the address of each component's quantisation table. */
  paint(coefficients: BlockRows, mcuRow: number, quantizers: readonly number[]): void {
    this.#planes.forEach((plane, index) => plane.transform(coefficients, mcuRow, quantizers[index]));
    const waits = mcuRow < this.#lastMcuRow && this.#planes.some((plane) => plane.looksAhead);
    const end = Math.min(this.#height, (mcuRow + 1) * this.#mcuHeight - (waits ? 1 : 0));
    const { pixels, left, top } = this.#target;
    const rowBytes = this.#width * pixels.pixelSize;
    while (this.#nextRow < end) {
      const rows = Math.min(this.#stripRows, end - this.#nextRow);
      for (let i = 0; i < rows; i++) this.#convertRow(this.#nextRow + i, this.#strip + i * rowBytes);
      pixels.writeRows(top + this.#nextRow, rows, this.#kernel.u8, this.#strip, rowBytes, left, this.#width);
      this.#nextRow += rows;
    }
  }

  #convertRow(y: number, output: number): void {
    const { run, u8 } = this.#kernel;
    const planes = this.#planes;
    const width = this.#width;
    const first = planes[0].rowAt(y);
    const second = planes.length >= 3 ? planes[1].rowAt(y) : first;
    const third = planes.length >= 3 ? planes[2].rowAt(y) : first;
    // The second of two bands lies in a pixel's last byte.
    const last = planes.length % 2 === 0 ? planes[planes.length - 1].rowAt(y) : this.#opaque;
    if (this.#target.pixels.pixelSize === 1) {
      if (planes.length === 1) u8.copyWithin(output, first, first + width);
      else run.rgbToGrey(first, second, third, width, output);
    } else if (this.#convertsYcc) run.yccToRgb(first, second, third, last, width, output);
    else run.interleave(first, second, third, last, width, output);
    if (this.#inversion !== 0) run.invert(output, width, this.#inversion);
  }
}
