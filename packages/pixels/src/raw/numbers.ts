import { clamp, viewOf } from "@pillow-ts/platform";
import { type ConvertRow, type RowConverter, withBits } from "./row-converter.ts";

type Read = (view: DataView, at: number, littleEndian: boolean) => number;

const READERS: Record<string, Read> = {
  "8": (view, at) => view.getUint8(at),
  "8S": (view, at) => view.getInt8(at),
  "16": (view, at, little) => view.getUint16(at, little),
  "16S": (view, at, little) => view.getInt16(at, little),
  "32": (view, at, little) => view.getUint32(at, little),
  "32S": (view, at, little) => view.getInt32(at, little),
  "32F": (view, at, little) => view.getFloat32(at, little),
  "64F": (view, at, little) => view.getFloat64(at, little),
};

/** Unpacks into I or F. A suffix gives the bits, then B for big-endian, then S for signed or F for float. */
export function unpackNumbers(mode: "I" | "F", suffix: string): RowConverter {
  const size = parseInt(suffix) / 8;
  const read = READERS[suffix.replace(/[BN]/, "")];
  const littleEndian = !suffix.includes("B");
  return withBits(8 * size, (source, target, count) => {
    const [input, output] = [viewOf(source), viewOf(target)];
    for (let x = 0; x < count; x++) {
      const value = read(input, x * size, littleEndian);
      if (mode === "I") output.setInt32(4 * x, value, true);
      else output.setFloat32(4 * x, value, true);
    }
  });
}

/** Two big-endian 12-bit samples in every three bytes, into I;16. */
export const unpack12: ConvertRow = (source, target, count) => {
  for (let x = 0; x < count; x++) {
    const at = (3 * x) >> 1;
    const pair = (source[at] << 8) | source[at + 1];
    const value = x & 1 ? pair & 0xfff : pair >> 4;
    target[2 * x] = value;
    target[2 * x + 1] = value >> 8;
  }
};

/** I into big-endian 16 bits, clamped. */
export const packClamped16: ConvertRow = (source, target, count) => {
  const [input, output] = [viewOf(source), viewOf(target)];
  for (let x = 0; x < count; x++) {
    output.setUint16(2 * x, clamp(input.getInt32(4 * x, true), 0, 65535));
  }
};
