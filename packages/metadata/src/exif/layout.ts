import { hasSignature, viewOf } from "@pillow-ts/platform";
import { LONG, LONG8, SHORT } from "../tags/field-types.ts";
import { NUMBER_FORMATS } from "./values.ts";

/** Some writers put the magic number in the wrong byte order. */
export const TIFF_SIGNATURES = ["MM\0*", "II*\0", "MM*\0", "II\0*", "MM\0+", "II+\0"];

/** Whether bytes start with one of `TIFF_SIGNATURES`. */
export function isTiffHeader(prefix: Uint8Array): boolean {
  return TIFF_SIGNATURES.some((signature) => hasSignature(prefix, signature));
}

/** The byte order and the field widths of a classic or big TIFF structure. */
export class DirectoryLayout {
  /** Whether the low byte comes first. */
  readonly littleEndian: boolean;
  /** Whether it is BigTIFF, whose offsets have 64 bits. */
  readonly big: boolean;
  /** The field type of an offset. */
  readonly offsetType: number;
  /** The field type of a directory's count of entries. */
  readonly countType: number;
  /** The bytes of an offset. */
  readonly offsetSize: number;
  /** The bytes of a directory's count of entries. */
  readonly countSize: number;
  /** The bytes of one entry. */
  readonly entrySize: number;

  constructor(littleEndian: boolean, big = false) {
    this.littleEndian = littleEndian;
    this.big = big;
    [this.offsetType, this.offsetSize] = big ? [LONG8, 8] : [LONG, 4];
    [this.countType, this.countSize] = big ? [LONG8, 8] : [SHORT, 2];
    this.entrySize = 4 + 2 * this.offsetSize;
  }

  /** Throws a SyntaxError for anything but a TIFF header. */
  static parse(header: Uint8Array): { layout: DirectoryLayout; first: number } {
    const layout = new DirectoryLayout(header[0] === 0x49, header[2] + header[3] === 43);
    if (!isTiffHeader(header) || header.length < 2 * layout.offsetSize) {
      throw new SyntaxError(
        "its first bytes are no TIFF header, which starts with II or MM and then 42 or 43",
      );
    }
    return { layout, first: layout.get(viewOf(header), layout.offsetSize) };
  }

  /** Reads a number, by default an offset. */
  get(view: DataView, at: number, type = this.offsetType): number {
    return NUMBER_FORMATS[type].get(view, at, this.littleEndian);
  }

  /** Writes a number, by default an offset. */
  set(view: DataView, at: number, value: number, type = this.offsetType): void {
    NUMBER_FORMATS[type].set(view, at, value, this.littleEndian);
  }

  /** A header whose first directory is at `first`, by default right after it. */
  header(first = 2 * this.offsetSize): Uint8Array {
    const header = new Uint8Array(2 * this.offsetSize).fill(this.littleEndian ? 0x49 : 0x4d, 0, 2);
    const view = viewOf(header);
    this.set(view, 2, this.big ? 43 : 42, SHORT);
    if (this.big) this.set(view, 4, this.offsetSize, SHORT);
    this.set(view, this.offsetSize, first);
    return header;
  }
}
