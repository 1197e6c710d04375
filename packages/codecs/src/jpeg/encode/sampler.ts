import type { Pixels } from "@pillow-ts/core/public";
import type { Coefficients } from "../coefficients.ts";
import { BLOCK_BYTES } from "../frame.ts";
import type { EncodeKernel } from "./scan-writer.ts";
import type { Settings } from "./settings.ts";

/** Turns pixels into quantised coefficients, a row of MCUs at a time. */
export class Sampler {
  readonly #kernel: EncodeKernel;
  readonly #pixels: Pixels;
  readonly #settings: Settings;
  readonly #coefficients: Coefficients;
  readonly #reciprocals: number[];
  readonly #source: number;
  /** The samples of each component at full resolution, with a border of one for smoothing. */
  readonly #planes: number[];
  /** Eight rows of samples as the DCT takes them. */
  readonly #reduced: number;
  readonly #paddedWidth: number;
  readonly #stride: number;

  constructor(kernel: EncodeKernel, pixels: Pixels, settings: Settings, coefficients: Coefficients) {
    const { frame, quantization } = settings;
    this.#kernel = kernel;
    this.#pixels = pixels;
    this.#settings = settings;
    this.#coefficients = coefficients;
    this.#reciprocals = quantization.map((table) => {
      const address = kernel.reserve(64 * 4);
      kernel.run.prepareQuantizer(kernel.place(new Uint16Array(table)), address);
      return address;
    });
    this.#paddedWidth = frame.columns * frame.across * 8;
    // An odd number of cache lines, so that the rows of a block do not compete for one set of the cache.
    this.#stride = 64 * (Math.ceil((2 * this.#paddedWidth + 16) / 64) | 1);
    this.#source = kernel.reserve(pixels.rowBytes);
    this.#planes = frame.components.map(
      () => kernel.reserve((8 * frame.down + 2) * this.#stride) + this.#stride,
    );
    this.#reduced = kernel.reserve(8 * this.#stride);
  }

  transform(mcuRow: number): void {
    const { frame, smoothing } = this.#settings;
    const rows = 8 * frame.down;
    const border = smoothing > 0 ? 1 : 0;
    for (let y = -border; y < rows + border; y++) {
      this.#convertRow(Math.min(Math.max(mcuRow * rows + y, 0), frame.height - 1), y * this.#stride);
    }
    frame.components.forEach((component, index) => {
      const [columns, blockRows] = frame.sizeOf(component, 1);
      for (let y = 0; y < component.down; y++) {
        const row = mcuRow * component.down + y;
        const blocks = this.#coefficients.rowAt(index, row);
        const count = row < blockRows ? columns : 0;
        if (count > 0) {
          const samples = this.#reduce(index, mcuRow, y, 8 * columns);
          this.#kernel.run.forwardDct(
            samples,
            this.#stride,
            count,
            this.#reciprocals[component.quantizer],
            blocks,
          );
        }
        this.#padBlocks(index, blocks, count);
      }
    });
  }

  #convertRow(y: number, offset: number): void {
    const { run, u8, i16 } = this.#kernel;
    const { width, mode } = this.#pixels;
    const { model } = this.#settings;
    const planes = this.#planes;
    this.#pixels.readRows(y, 1, u8, this.#source);
    if (model === "L") run.widenGrey(this.#source, width, planes[0] + offset);
    else if (model === "YCbCr" && mode !== "YCbCr") {
      run.rgbToYcc(this.#source, width, planes[0] + offset, planes[1] + offset, planes[2] + offset);
    } else
      planes.forEach((plane, band) =>
        run.takeBand(this.#source, width, band, model === "CMYK", plane + offset),
      );
    for (const plane of planes) {
      const start = (plane + offset) >> 1;
      i16[start - 1] = i16[start];
      for (let x = width; x <= this.#paddedWidth; x++) i16[start + x] = i16[start + width - 1];
    }
  }

  /** The address of the eight rows of samples for a component's block row `y` within the MCUs. */
  #reduce(component: number, mcuRow: number, y: number, width: number): number {
    const { run } = this.#kernel;
    const { frame, smoothing } = this.#settings;
    const stride = this.#stride;
    const { across, down } = frame.components[component];
    const [timesAcross, timesDown] = [frame.across / across, frame.down / down];
    const top = this.#planes[component] + 8 * y * stride;
    if (timesAcross === 1 && smoothing === 0) return top;

    // Below the picture libjpeg repeats the last reduced row, except that smoothing repeats the last full one.
    const lastRow = smoothing > 0 ? 7 : Math.ceil(frame.height / timesDown) - 1 - 8 * mcuRow;
    for (let row = 0; row < 8; row++) {
      const source = top + Math.min(row, lastRow) * timesDown * stride;
      const target = this.#reduced + row * stride;
      if (timesAcross > timesDown) run.downsample(source, source, width, 0, 2, target);
      else if (smoothing > 0) run.smooth(source, stride, width, timesAcross, smoothing, target);
      else run.downsample(source, source + stride, width, 1, 2, target);
    }
    return this.#reduced;
  }

  /** Blocks that only fill an MCU up cost least if they repeat the DC of the block before them in the scan. */
  #padBlocks(component: number, blocks: number, from: number): void {
    const { i16 } = this.#kernel;
    const { across } = this.#settings.frame.components[component];
    const stride = this.#coefficients.strideOf(component);
    for (let x = from; x < stride / BLOCK_BYTES; x++) {
      const block = blocks + x * BLOCK_BYTES;
      const previous = x % across > 0 ? block - BLOCK_BYTES : block - stride + (across - 1) * BLOCK_BYTES;
      i16.fill(0, block >> 1, (block + BLOCK_BYTES) >> 1);
      i16[block >> 1] = i16[previous >> 1];
    }
  }
}
