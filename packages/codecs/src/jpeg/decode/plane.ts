import type { BlockRows } from "../coefficients.ts";
import { BLOCK_BYTES, type Frame } from "../frame.ts";
import type { DecodeKernel } from "./scan-reader.ts";
import { damaged } from "./segments.ts";

/** The samples of one component for one row of MCUs, and their upsampling to the rows of the picture. */
export class Plane {
  /** Whether a row of the picture depends on the samples below it. */
  readonly looksAhead: boolean;

  readonly #kernel: DecodeKernel;
  readonly #component: number;
  readonly #blocksAcross: number;
  readonly #blocksDown: number;
  readonly #blockSize: number;
  readonly #width: number;
  readonly #height: number;
  readonly #timesAcross: number;
  readonly #timesDown: number;
  readonly #isFiltered: boolean;
  readonly #stride: number;
  /** The first row of the current MCUs. Above it lies the last row of the previous ones. */
  readonly #samples: number;
  readonly #sums: number;
  readonly #upsampled: number;
  #top = 0;

  /** `smallest` is how many samples a block of full resolution yields across: 8, or fewer for a draft. */
  constructor(kernel: DecodeKernel, frame: Frame, component: number, smallest: number, repeats = false) {
    const { across, down } = frame.components[component];
    let [size, timesAcross, timesDown] = [smallest, frame.across / across, frame.down / down];
    // A larger inverse DCT is better than upsampling, and no slower.
    while (size < 8 && timesAcross % 2 === 0 && timesDown % 2 === 0) {
      [size, timesAcross, timesDown] = [size * 2, timesAcross / 2, timesDown / 2];
    }
    if (!Number.isInteger(timesAcross) || !Number.isInteger(timesDown)) {
      throw damaged(`sampling ${across}x${down} does not divide ${frame.across}x${frame.down}`);
    }
    [this.#width, this.#height] = frame.sizeOf(frame.components[component], size);
    [this.#blocksAcross, this.#blocksDown] = [Math.ceil(this.#width / size), down];
    [this.#blockSize, this.#timesAcross, this.#timesDown] = [size, timesAcross, timesDown];
    // The cases in which libjpeg interpolates. In all others, it repeats samples.
    this.#isFiltered =
      !repeats && smallest > 1 && timesDown <= 2 && (timesAcross === 2 ? this.#width > 2 : timesAcross === 1);
    this.looksAhead = this.#isFiltered && timesDown === 2;

    this.#kernel = kernel;
    this.#component = component;
    this.#stride = (this.#blocksAcross * size + 8 + 31) & ~31;
    this.#samples = kernel.reserve((1 + down * size) * this.#stride) + this.#stride;
    this.#sums = kernel.reserve(2 * this.#stride);
    this.#upsampled = kernel.reserve(timesAcross * this.#stride);
  }

  /** Whether a block yields more than its mean. */
  get hasDetail(): boolean {
    return this.#blockSize > 1;
  }

  /** Moves on to a row of MCUs. */
  transform(coefficients: BlockRows, mcuRow: number, quantizer: number): void {
    const { run, u8 } = this.#kernel;
    const [size, stride, samples] = [this.#blockSize, this.#stride, this.#samples];
    const rows = this.#blocksDown * size;
    const step = coefficients.blockBytes?.[this.#component] ?? BLOCK_BYTES;
    u8.copyWithin(samples - stride, samples + (rows - 1) * stride, samples + rows * stride);
    this.#top = mcuRow * rows;
    for (let y = 0; y < this.#blocksDown && this.#top + y * size < this.#height; y++) {
      const blocks = coefficients.rowAt(this.#component, mcuRow * this.#blocksDown + y);
      run.inverseDct(blocks, step, this.#blocksAcross, quantizer, size, samples + y * size * stride, stride);
    }
  }

  /** The address of the samples for row `y` of the picture, valid until the next call. */
  rowAt(y: number): number {
    const { run } = this.#kernel;
    const row = Math.floor(y / this.#timesDown);
    const near = this.#storedRow(row);
    const target = this.#upsampled;
    if (this.looksAhead) {
      const far = this.#storedRow(y & 1 ? Math.min(row + 1, this.#height - 1) : Math.max(row - 1, 0));
      if (this.#timesAcross === 2) run.upsampleAcross(near, far, this.#width, 8, 7, this.#sums, target);
      else run.upsampleDown(near, far, this.#width, 1 + (y & 1), target);
    } else if (this.#timesAcross === 1) return near;
    else if (this.#isFiltered) run.upsampleAcross(near, near, this.#width, 4, 8, this.#sums, target);
    else run.repeatSamples(near, this.#width, this.#timesAcross, target);
    return target;
  }

  #storedRow(row: number): number {
    return this.#samples + (row - this.#top) * this.#stride;
  }
}
