import { type Kernel, type QuantizeFunctions, quantizeKernel } from "@pillow-ts/kernels";
import { allocateUncleared } from "../storage/allocate.ts";
import { readInk } from "../storage/pixel-value.ts";
import type { Pixels } from "../storage/pixels.ts";
import { mapPixels, visitStrips } from "../storage/strips.ts";

/**
 * The distinct colours of an RGB image as 0xBBGGRR, each with its number of pixels and its palette index.
 * They live in the kernel's scratch, so an array from a getter is good until the next `reserve`.
 */
export class ColorSet {
  readonly kernel: Kernel<QuantizeFunctions> = quantizeKernel.acquire();
  readonly size: number;
  readonly addresses: { readonly colors: number; readonly counts: number; readonly indices: number };
  readonly #source: Pixels;

  constructor(source: Pixels) {
    const { kernel } = this;
    const { run } = kernel;
    const visit = (use: (count: number, pixels: number) => void): void =>
      visitStrips(kernel, [source], source, (_, rows, [pixels]) => use(rows * source.width, pixels));
    this.#source = source;

    run.clearColors();
    visit(run.addColors);
    this.size = run.numberColors();
    const [colors, counts, indices] = [4, 4, 1].map((bytes) => kernel.reserve(bytes * this.size));
    this.addresses = { colors, counts, indices };
    run.listColors(colors);
    this.counts.fill(0);
    this.indices.fill(0);
    visit((count, pixels) => run.countColors(count, pixels, counts));
  }

  get colors(): Int32Array {
    return new Int32Array(this.kernel.u8.buffer, this.addresses.colors, this.size);
  }

  get counts(): Uint32Array {
    return new Uint32Array(this.kernel.u8.buffer, this.addresses.counts, this.size);
  }

  get indices(): Uint8Array {
    return new Uint8Array(this.kernel.u8.buffer, this.addresses.indices, this.size);
  }

  get firstColor(): number {
    return readInk(this.#source, 0, 0) & 0xffffff;
  }

  /** For each of `length` indices, the mean colour of its pixels, or black if it has none. */
  means(length: number): Int32Array {
    const { colors, counts, indices } = this;
    const sums = new Float64Array(4 * length);
    for (let i = 0; i < colors.length; i++) {
      const at = 4 * indices[i];
      sums[at] += counts[i] * (colors[i] & 255);
      sums[at + 1] += counts[i] * ((colors[i] >> 8) & 255);
      sums[at + 2] += counts[i] * (colors[i] >> 16);
      sums[at + 3] += counts[i];
    }
    return new Int32Array(length).map((_, index) => {
      const mean = (band: number): number =>
        (0.5 + sums[4 * index + band] / sums[4 * index + 3]) << (8 * band);
      return mean(0) | mean(1) | mean(2);
    });
  }

  /** The image with each colour replaced by its index. */
  toIndices(): Pixels {
    const { kernel, addresses } = this;
    return mapPixels(
      kernel,
      [this.#source],
      allocateUncleared("P", ...this.#source.size),
      (count, output, input) => {
        kernel.run.lookUpColors(count, output, input, addresses.indices);
      },
    );
  }
}
