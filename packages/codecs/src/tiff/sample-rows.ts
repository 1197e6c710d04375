// Rows whose samples no raw mode describes: of any width, floats, or with bands to skip. Each row is widened to
// numbers, and those are narrowed to the mode's.

import { getUnpacker, type RowConverter, viewOf } from "@pillow-ts/core/plugin";
import type { Mode } from "@pillow-ts/core/public";
import { Photometric, SampleFormat } from "./constants.ts";
import type { Alpha, Samples } from "./pixel-format.ts";

/** Gives the sample with an index in its row. */
type ReadSample = (view: DataView, index: number) => number;

/** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
function halfToNumber(half: number): number {
  const [exponent, fraction] = [(half >> 10) & 31, half & 1023];
  const steps = exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1));
  const size = exponent < 31 ? steps / (1 << 24) : fraction ? NaN : Infinity;
  return half >> 15 ? -size : size;
}

/** Integers that do not fill whole bytes are packed from the high bit, in either byte order. */
function packedReader(bits: number): ReadSample {
  const range = 2 ** bits;
  return (view, index) => {
    const [start, end] = [index * bits, (index + 1) * bits];
    let word = 0;
    for (let at = Math.floor(start / 8); 8 * at < end; at++) word = 256 * word + view.getUint8(at);
    return Math.floor(word / (1 << (-end & 7))) % range;
  };
}

function integerReader({ format, bits, littleEndian }: Samples): ReadSample {
  const isSigned = format === SampleFormat.SIGNED;
  if (bits === 64 && isSigned) return (view, i) => Number(view.getBigInt64(8 * i, littleEndian));
  if (bits === 64) return (view, i) => Number(view.getBigUint64(8 * i, littleEndian));
  const read = unsignedReader(bits, littleEndian);
  return isSigned ? (view, i) => (read(view, i) << (32 - bits)) >> (32 - bits) : read;
}

function unsignedReader(bits: number, littleEndian: boolean): ReadSample {
  if (bits === 8) return (view, i) => view.getUint8(i);
  if (bits === 16) return (view, i) => view.getUint16(2 * i, littleEndian);
  if (bits === 32) return (view, i) => view.getUint32(4 * i, littleEndian);
  if (bits === 24 && littleEndian)
    return (view, i) => view.getUint8(3 * i) + 256 * view.getUint16(3 * i + 1, true);
  return packedReader(bits);
}

function sampleReader(samples: Samples): ReadSample {
  const { format, bits, littleEndian } = samples;
  if (format !== SampleFormat.FLOAT) return integerReader(samples);
  if (bits === 16) return (view, i) => halfToNumber(view.getUint16(2 * i, littleEndian));
  if (bits === 32) return (view, i) => view.getFloat32(4 * i, littleEndian);
  return (view, i) => view.getFloat64(8 * i, littleEndian);
}

/** Like `sampleReader`, as levels from 0 to 255 that are yet to be rounded and clamped. */
function levelReader(samples: Samples, white: number): ReadSample {
  const { format, bits, littleEndian } = samples;
  if (format === SampleFormat.FLOAT) {
    const read = sampleReader(samples);
    return (view, i) => (255 * read(view, i)) / white;
  }
  // As in Pillow's signed 8-bit grey, the sign is the highest bit of the level.
  const size = bits / 8;
  const highest = littleEndian ? size - 1 : 0;
  if (Number.isInteger(size)) return (view, i) => view.getUint8(size * i + highest);
  const read = packedReader(bits);
  if (bits > 8) return (view, i) => read(view, i) >> (bits - 8);
  return (view, i) => (255 * read(view, i)) / ((1 << bits) - 1);
}

const rawBytesOf =
  ({ bits, count }: Samples): RowConverter["rawBytes"] =>
  (pixels) =>
    Math.ceil((pixels * count * bits) / 8);

/** Into a mode of one band, which takes the first sample of each pixel. */
export function firstSamples(samples: Samples, mode: Mode): RowConverter {
  const { count, bits } = samples;
  const read = mode === "L" ? levelReader(samples, 1) : sampleReader(samples);
  return {
    rawBytes: rawBytesOf(samples),
    convert(source, target, pixels) {
      const [input, output] = [viewOf(source), viewOf(target)];
      for (let x = 0; x < pixels; x++) {
        const value = read(input, x * count);
        if (mode === "F") output.setFloat32(4 * x, value, true);
        else if (mode === "I") output.setInt32(4 * x, value, true);
        else if (bits > 8) output.setUint16(2 * x, value, mode !== "I;16B");
        else target[x] = value + 0.5;
      }
    },
  };
}

/** For each byte of a pixel, the sample that it takes, or -1. */
function picksFor(colors: number, alpha: Alpha): number[] {
  if (colors === 4) return [0, 1, 2, 3];
  return [...(colors === 1 ? [0, 0, 0] : [0, 1, 2]), alpha ? colors : -1];
}

/** Into a mode of several bands. `colors` samples come before the alpha, and floats reach white at `white`. */
export function colorSamples(samples: Samples, colors: number, alpha: Alpha, white: number): RowConverter {
  const { count, photometric } = samples;
  const [readColor, readAlpha] = [levelReader(samples, white), levelReader(samples, 1)];
  const picks = picksFor(colors, alpha);
  const flip = photometric === Photometric.LAB ? 128 : 0;
  const inksToLight = colors === 4 && alpha ? getUnpacker("RGB", "CMYK") : null;
  let spare = new Uint8Array(0);
  return {
    rawBytes: rawBytesOf(samples),
    convert(source, target, pixels) {
      const input = viewOf(source);
      if (inksToLight && spare.length < 4 * pixels) spare = new Uint8Array(4 * pixels);
      const row = inksToLight ? spare : target;
      const levels = new Uint8ClampedArray(row.buffer, row.byteOffset, 4 * pixels);
      for (let x = 0, at = 0; x < pixels; x++, at += 4) {
        const opacity = alpha ? Math.min(255, Math.round(readAlpha(input, x * count + colors))) : 255;
        const gain = alpha !== "premultiplied" ? 1 : opacity > 0 ? 255 / opacity : 0;
        for (let byte = 0; byte < 4; byte++) {
          const pick = picks[byte];
          levels[at + byte] =
            pick < 0 || pick === colors ? opacity : gain * readColor(input, x * count + pick);
        }
        if (photometric === Photometric.WHITE_IS_ZERO) row.fill(255 - row[at], at, at + 3);
        // A and B of LAB are signed in the file, and offset by 128 in memory.
        row[at + 1] ^= flip;
        row[at + 2] ^= flip;
      }
      if (!inksToLight) return;
      inksToLight.convert(spare, target, pixels);
      const result = new Uint8ClampedArray(target.buffer, target.byteOffset, 4 * pixels);
      for (let x = 0; x < pixels; x++) result[4 * x + 3] = readAlpha(input, x * count + colors);
    },
  };
}
