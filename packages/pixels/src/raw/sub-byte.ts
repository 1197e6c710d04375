import type { Mode } from "../modes/layout.ts";
import { throughKernel } from "./kernel-rows.ts";
import { reverseBits, type RowConverter, withBits } from "./row-converter.ts";

// Raw modes of one-byte images. In `flags`, I inverts the values and R reverses the bits of each byte.

function convertBilevel(direction: "spreadBits" | "gatherBits", flags: string): RowConverter {
  const [lowFirst, invert] = [flags.includes("R"), flags.includes("I")];
  const [sourceBits, targetBits] = direction === "spreadBits" ? [1, 8] : [8, 1];
  return withBits(
    1,
    throughKernel(sourceBits, targetBits, (kernel, input, output, count) =>
      kernel.run[direction](input, output, count, lowFirst, invert),
    ),
  );
}

/** Unpacks samples of 1, 2, 4 or 8 bits. Indices stay as they are, and grey levels stretch to 255. */
export function unpackBits(mode: Mode, bits: number, flags: string): RowConverter {
  if (mode === "1" && bits === 1) return convertBilevel("spreadBits", flags);
  const perByte = 8 / bits;
  const largest = (1 << bits) - 1;
  const values = new Uint8Array(256 * perByte).map((_, i) => {
    const byte = Math.floor(i / perByte);
    const ordered = flags.includes("R") ? reverseBits(byte) : byte;
    const sample = (ordered >> (8 - bits - (i % perByte) * bits)) & largest;
    const value = mode === "P" ? sample : mode === "1" && sample > 0 ? 255 : (sample * 255) / largest;
    return flags.includes("I") ? 255 - value : value;
  });
  const shift = Math.log2(perByte);
  return withBits(bits, (source, target, count) => {
    for (let x = 0; x < count; x++) target[x] = values[(source[x >> shift] << shift) | (x & (perByte - 1))];
  });
}

/** Unpacks indices whose bits lie in separate planes, the lowest first. */
export function unpackBitPlanes(planes: number): RowConverter {
  return {
    rawBytes: (count) => planes * Math.ceil(count / 8),
    convert(source, target, count) {
      const planeBytes = Math.ceil(count / 8);
      for (let x = 0; x < count; x++) {
        let index = 0;
        for (let plane = 0; plane < planes; plane++) {
          index |= ((source[plane * planeBytes + (x >> 3)] >> (7 - (x & 7))) & 1) << plane;
        }
        target[x] = index;
      }
    },
  };
}

/** Packs samples into 1, 2 or 4 bits. One bit says whether the sample is non-zero. */
export function packBits(bits: number, flags: string): RowConverter {
  if (bits === 1) return convertBilevel("gatherBits", flags);
  const largest = (1 << bits) - 1;
  return withBits(bits, (source, target, count) => {
    for (let x = 0, at = 0; x < count; at++) {
      let byte = 0;
      for (let shift = 8 - bits; shift >= 0 && x < count; shift -= bits)
        byte |= (source[x++] & largest) << shift;
      target[at] = byte;
    }
  });
}
