import { inkKernel } from "@pillow-ts/kernels";

/** The kernel, whose buffer never moves. */
class Blender {
  readonly #kernel = inkKernel.instantiate();
  readonly #maxPixels = this.#kernel.run.maxPixels();
  /** The start of its buffer, by length. Making a view costs as much as blending a short run. */
  readonly #prefixes = Array<Int32Array | null>(this.#maxPixels + 1).fill(null);

  blend(words: Int32Array, start: number, end: number, ink: number): void {
    const { run, i32 } = this.#kernel;
    for (let at = start; at < end; at += this.#maxPixels) {
      const count = Math.min(end - at, this.#maxPixels);
      const pixels = (this.#prefixes[count] ??= new Int32Array(i32.buffer, run.pixelsAddress(), count));
      pixels.set(words.subarray(at, at + count));
      run.blend(count, ink);
      words.set(pixels, at);
    }
  }
}

let blender: Blender | undefined;

/** Lays an ink whose last byte is its opacity over a run of RGB pixels, and clears their spare bytes. */
export function blendLongRun(words: Int32Array, start: number, end: number, ink: number): void {
  (blender ??= new Blender()).blend(words, start, end, ink);
}
