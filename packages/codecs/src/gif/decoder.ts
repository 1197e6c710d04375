import { truncatedError } from "@pillow-ts/core/plugin";
import { ImageFile, OSError } from "@pillow-ts/core/public";
import { gifKernel } from "@pillow-ts/kernels";
import { rowOrder } from "./rows.ts";

export const DECODER_NAME = "gif";

/** `transparency` is an index that leaves the canvas as it is, or -1. A canvas in colour needs `colors`. */
export type TileArguments = [
  rootBits: number,
  interlaced: boolean,
  transparency: number,
  colors?: Int32Array,
];

const MAX_ROOT_BITS = 11;
const RUN_PIXELS = 65536;
/** The kernel finishes the string that it is writing. */
const OVERSHOOT_PIXELS = 4096;
const ENDED = -1;

const endsEarly = (): OSError => truncatedError("a GIF frame ends before its last pixel");

/** Decodes the sub-blocks of a frame, in whatever pieces they come, straight onto the canvas. */
export class GifDecoder extends ImageFile.PyDecoder {
  /** The kernel is shared, so its state waits here between pieces. */
  #saved?: Uint8Array;
  #rows?: number[];
  #row = 0;
  #column = 0;

  override decode(buffer: Uint8Array): [number, number] {
    if (buffer.length <= buffer[0]) return [0, 0];
    const [rootBits, interlaced] = this.args as TileArguments;
    if (!(rootBits >= 0 && rootBits <= MAX_ROOT_BITS)) {
      throw new OSError(`the GIF is damaged: a frame has indices of ${rootBits} bits`);
    }
    const rows = (this.#rows ??= rowOrder(this.state.ysize, interlaced));
    const kernel = gifKernel.acquire();
    const state = kernel.reserve(kernel.run.decoderBytes());
    const output = kernel.reserve(RUN_PIXELS + OVERSHOOT_PIXELS);
    const input = kernel.reserve(buffer.length);
    const { u8, i32, run } = kernel;
    if (this.#saved) u8.set(this.#saved, state);
    else run.startDecoder(state, rootBits);

    let [used, end] = [0, input];
    for (let length; (length = buffer[used]) > 0 && used + length < buffer.length; used += length + 1) {
      u8.set(buffer.subarray(used + 1, used + 1 + length), end);
      end += length;
    }
    for (let at = input, count; (count = run.decode(state, at, end - at, output, RUN_PIXELS));) {
      if (count === ENDED) throw endsEarly();
      if (count < 0) throw new OSError("the GIF is damaged: a frame has an LZW code that does not exist");
      at += i32[state >> 2];
      this.#paint(u8.subarray(output, output + count), rows);
      if (this.#row === rows.length) return [-1, 0];
    }
    if (buffer[used] === 0) throw endsEarly();
    this.#saved = u8.slice(state, state + run.usedDecoderBytes(state));
    return [used, 0];
  }

  #paint(indices: Uint8Array, rows: readonly number[]): void {
    const [, , transparency = -1, colors] = this.args as TileArguments;
    const { xoff, yoff, xsize } = this.state;
    for (let at = 0; at < indices.length && this.#row < rows.length;) {
      const run = indices.subarray(at, at + xsize - this.#column);
      const row = this.im.row(yoff + rows[this.#row]);
      const x = xoff + this.#column;
      if (colors)
        paintColors(
          run,
          new Int32Array(row.buffer, row.byteOffset + 4 * x, run.length),
          transparency,
          colors,
        );
      else if (transparency < 0) row.set(run, x);
      else paintIndices(run, row.subarray(x), transparency);
      at += run.length;
      this.#column = (this.#column + run.length) % xsize;
      if (this.#column === 0) this.#row++;
    }
  }
}

function paintIndices(indices: Uint8Array, target: Uint8Array, transparency: number): void {
  for (let i = 0; i < indices.length; i++) if (indices[i] !== transparency) target[i] = indices[i];
}

function paintColors(
  indices: Uint8Array,
  target: Int32Array,
  transparency: number,
  colors: Int32Array,
): void {
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    // All ones unless transparent. A branch would be mispredicted all the time in dithered frames.
    const mask = -(index ^ (transparency & 511)) >> 31;
    target[i] = (colors[index] & mask) | (target[i] & ~mask);
  }
}
