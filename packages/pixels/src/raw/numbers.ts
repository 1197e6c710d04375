import { clamp, viewOf } from "@pillow-ts/platform";
import { rearrange } from "./rearrange.ts";
import { type ConvertRow, type RowConverter, withBits } from "./row-converter.ts";

const ARRAYS = {
  "8": Uint8Array,
  "8S": Int8Array,
  "16": Uint16Array,
  "16S": Int16Array,
  "32": Uint32Array,
  "32S": Int32Array,
  "32F": Float32Array,
  "64F": Float64Array,
};

/** Samples are put in order and aligned in scratch memory, this many at a time. */
const STEP = 4096;

/** Unpacks into I or F. A suffix gives the bits, then B for big-endian, then S for signed or F for float. */
export function unpackNumbers(mode: "I" | "F", suffix: string): RowConverter {
  const Stored = ARRAYS[suffix.replace(/[BN]/, "") as keyof typeof ARRAYS];
  const size = Stored.BYTES_PER_ELEMENT;
  const order = Array.from({ length: size }, (_, i) => (suffix.includes("B") ? size - 1 - i : i));
  const reorder = rearrange(size, order);
  if (size === 4 && (mode === "F") === (Stored === Float32Array)) return withBits(32, reorder);

  const [stored, converted] = [new Stored(STEP), new (mode === "I" ? Int32Array : Float32Array)(STEP)];
  const [bytes, result] = [new Uint8Array(stored.buffer), new Uint8Array(converted.buffer)];
  return withBits(8 * size, (source, target, count) => {
    for (let done = 0; done < count; done += STEP) {
      const length = Math.min(STEP, count - done);
      reorder(source.subarray(done * size), bytes, length);
      converted.set(stored.subarray(0, length));
      target.set(result.subarray(0, 4 * length), 4 * done);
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
