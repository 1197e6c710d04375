// What the formats of a fixed header and simple rows have in common.

import { truncatedError, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, type DecoderClass, ImageFile, type Pixels } from "@pillow-ts/core/public";

/** The next `length` bytes, to read fields from. */
export function readFields(fp: BinaryReader, length: number): DataView {
  const bytes = fp.read(length);
  if (bytes.length < length) throw new SyntaxError("its header is cut short");
  return viewOf(bytes);
}

/** A copy of the text in a field, which ends at its first zero. */
export function untilZero(field: Uint8Array): Uint8Array {
  const end = field.indexOf(0);
  return new Uint8Array(end < 0 ? field : field.subarray(0, end));
}

export const missingPixels = (format: string): Error =>
  truncatedError(`the ${format} file ends before its last pixel`);

/** A decoder from a function that fills the whole image. It gets the file at the tile's offset, and the arguments. */
export function decoderOf<Args extends unknown[]>(
  fill: (pixels: Pixels, fp: BinaryReader, ...args: Args) => void,
): DecoderClass {
  return class extends ImageFile.PyDecoder {
    override _pulls_fd = true;

    override decode(): [number, number] {
      fill(this.im, this.fd, ...(this.args as Args));
      return [-1, 0];
    }
  };
}

/** A decoder whose tile brings, as its argument, the function that fills the image. */
export const paintingDecoder = (): DecoderClass =>
  decoderOf((pixels, _, paint: (pixels: Pixels) => void) => paint(pixels));

/** The last part of a path, in printable ASCII for a header: without its extension, and the extension. */
export function splitFileName(path: string): [stem: string, extension: string] {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).replace(/[^ -~]/g, "");
  const dot = name.lastIndexOf(".");
  return dot > 0 ? [name.slice(0, dot), name.slice(dot)] : [name, ""];
}
