import type { Pixels } from "@pillow-ts/core";

const NO_BYTES: Uint8Array = new Uint8Array(0);
const NO_VIEW: DataView = new DataView(NO_BYTES.buffer);
const NO_WORDS: Int32Array = new Int32Array(0);

/** Finds pixels in the block that was used last, so that a loop pays for a look-up only when it leaves it. */
export class RowCursor {
  readonly pixels: Pixels;
  readonly width: number;
  readonly height: number;
  readonly pixelSize: number;
  /** Pixels from one row to the next. */
  readonly pitch: number;
  bytes = NO_BYTES;
  /** The same block: `view` if pixels take less than four bytes, or else `words`. */
  view = NO_VIEW;
  words = NO_WORDS;
  /** The block holds the rows from `top` up to `bottom`, and pixel (x, y) is at `origin + y * pitch + x`. */
  top = 0;
  bottom = 0;
  origin = 0;
  /** Takes what a prefetch has read, or the engine would drop reads whose values nothing needs. */
  protected prefetched = 0;
  readonly #views: DataView[] = [];

  constructor(pixels: Pixels) {
    this.pixels = pixels;
    this.width = pixels.width;
    this.height = pixels.height;
    this.pixelSize = pixels.pixelSize;
    this.pitch = (pixels.stride / pixels.pixelSize) | 0;
  }

  /** Moves to the block of row `y`, and returns the index of that row's first pixel. */
  seek(y: number): number {
    if (y < this.top || y >= this.bottom) this.#enterBlock(y);
    return (this.origin + Math.imul(y, this.pitch)) | 0;
  }

  #enterBlock(y: number): void {
    const { pixels } = this;
    const block = pixels.blockOf(y);
    const { bytes } = block;
    const index = (y / pixels.rowsPerBlock) | 0;
    this.top = index * pixels.rowsPerBlock;
    this.bytes = bytes;
    if (pixels.pixelSize === 4) this.words = block.words;
    else this.view = this.#views[index] ??= new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.bottom = Math.min(this.top + pixels.rowsPerBlock, this.height);
    // In a very large image this wraps, and so does the product that is added to it.
    this.origin = (pixels.offsetOf(y) / pixels.pixelSize - Math.imul(y, this.pitch)) | 0;
  }
}
