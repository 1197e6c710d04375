import { decodeLatin1, readAt, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError } from "@pillow-ts/core/public";

/** Reads big-endian fields from a section of the file, and never beyond it. */
export class Cursor {
  position: number;
  readonly end: number;
  readonly #fp: BinaryReader;

  constructor(fp: BinaryReader, position: number, end = Infinity) {
    [this.#fp, this.position, this.end] = [fp, position, end];
  }

  get left(): number {
    return this.end - this.position;
  }

  bytes(count: number): Uint8Array {
    const bytes = readAt(this.#fp, this.section(count).position, count);
    if (bytes.length < count) throw new OSError(`the PSD is truncated: it ends before byte ${this.position}`);
    return bytes;
  }

  unsigned(size: number): number {
    return this.bytes(size).reduce((value, byte) => 256 * value + byte, 0);
  }

  signed(size: 2 | 4): number {
    const view = viewOf(this.bytes(size));
    return size === 2 ? view.getInt16(0) : view.getInt32(0);
  }

  text(count: number): string {
    return decodeLatin1(this.bytes(count));
  }

  /** Bytes after a length of one byte, which together fill a multiple of `alignment`. */
  name(alignment: number): Uint8Array {
    const bytes = this.bytes(this.unsigned(1));
    this.position += -(bytes.length + 1) & (alignment - 1);
    return bytes;
  }

  /** Passes over `length` bytes, and returns a cursor on them. */
  section(length: number): Cursor {
    if (length > this.left)
      throw new OSError(`the PSD is damaged: ${length} bytes at ${this.position} reach beyond their section`);
    this.position += length;
    return new Cursor(this.#fp, this.position - length, this.position);
  }

  /** The same for a section that starts with its length, in `size` bytes. */
  counted(size = 4): Cursor {
    return this.section(this.unsigned(size));
  }

  copy(): Cursor {
    return new Cursor(this.#fp, this.position, this.end);
  }
}
