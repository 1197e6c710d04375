import { joinPlanes, planesOf } from "@pillow-ts/kernels";
import { layoutOf, type Mode } from "../modes/layout.ts";
import { converterFinder, READABLE } from "./catalogue.ts";
import { cmykToRgb, photoYccToRgb, unpackFields, unpremultiply } from "./color-models.ts";
import { unpack12, unpackNumbers } from "./numbers.ts";
import { KEEP, rearrange, ZERO } from "./rearrange.ts";
import { andThen, parseRawMode, reverseBits, type RowConverter, withBits } from "./row-converter.ts";
import { unpackBitPlanes, unpackBits } from "./sub-byte.ts";

/** The converter from rows in a raw mode to rows of an image. */
export const getUnpacker: (mode: Mode, rawmode: string) => RowConverter = converterFinder(
  READABLE,
  (mode, rawmode) => {
    const { suffix } = parseRawMode(rawmode);
    if (mode === "I" || mode === "F") {
      return suffix ? unpackNumbers(mode, suffix) : withBits(32, rearrange(4, [0, 1, 2, 3]));
    }
    const { pixelSize } = layoutOf(mode);
    if (pixelSize === 1) return unpackOneByte(mode, rawmode, suffix);
    return pixelSize === 2 ? unpackTwoBytes(mode, suffix) : unpackBands(mode, rawmode);
  },
);

function reverseEachByte(row: Uint8Array): void {
  for (let i = 0; i < row.length; i++) row[i] = reverseBits(row[i]);
}

function unpackOneByte(mode: Mode, rawmode: string, suffix: string): RowConverter {
  if (rawmode === "PX" || suffix.startsWith("16"))
    return withBits(16, rearrange(2, [suffix === "16" ? 1 : 0]));
  if (suffix.endsWith("L")) return unpackBitPlanes(parseInt(suffix));
  if (mode !== "1" && suffix === "") return withBits(8, rearrange(1, [0]));
  return unpackBits(mode, parseInt(suffix) || (mode === "1" ? 1 : 8), suffix);
}

function unpackTwoBytes(mode: Mode, suffix: string): RowConverter {
  if (suffix === "12") return withBits(12, unpack12);
  const converter = withBits(16, rearrange(2, (mode === "I;16B") === (suffix === "16B") ? [0, 1] : [1, 0]));
  return suffix === "16R" ? andThen(converter, 2, reverseEachByte) : converter;
}

/** For each byte of a pixel, the sample of the raw mode that it takes, or -1. */
function sampleOfEachByte(mode: Mode, rawmode: string, samples: string[]): number[] {
  if (samples.length === 2) return [0, 0, 0, 1];
  if (rawmode.startsWith("YCC")) return [0, 1, 2, samples.indexOf("A")];
  const bands = layoutOf(mode).bandNames.map((name) => name.toUpperCase());
  const names = samples.map((name) => name.toUpperCase());
  // X is data only where Pillow copies whole pixels; elsewhere it is padding.
  const keepsFourth = mode !== "RGBX" || /^(RGBX|X$)/.test(rawmode);
  return [0, 1, 2, 3].map((byte) => (byte < 3 || keepsFourth ? names.indexOf(bands[byte]) : -1));
}

function unpackBands(mode: Mode, rawmode: string): RowConverter {
  if (mode === "RGB" && rawmode === "CMYK") return withBits(32, cmykToRgb(4));
  const { samples, suffix } = parseRawMode(rawmode);
  const fields = unpackFields(samples, suffix);
  if (fields) return fields;

  const sampleOf = sampleOfEachByte(mode, rawmode, samples);
  if (suffix === "L")
    return withBits(
      8 * samples.length,
      interleavePlanes(samples.length, sampleOf[3] < 0 ? 3 : samples.length),
    );

  const sampleSize = suffix.startsWith("16") ? 2 : 1;
  const highByte = sampleSize === 2 && suffix !== "16B" ? 1 : 0;
  const absent = samples.length === 1 ? KEEP : ZERO;
  const picks = sampleOf.map((sample) => (sample < 0 ? absent : sample * sampleSize + highByte));
  const flips = sampleOf.map((sample, byte) => {
    if (sample < 0 || (suffix === "I" && samples[sample] !== "A")) return 255;
    // A and B of LAB are signed outside, and offset by 128 in memory.
    return rawmode === "LAB" && byte > 0 ? 128 : 0;
  });
  const size = samples.length * sampleSize;
  const converter = withBits(8 * size, rearrange(size, picks, flips));
  if (suffix === "R") return andThen(converter, 4, reverseEachByte);
  if (suffix === "P") return andThen(converter, 4, photoYccToRgb);
  return mode === "RGBA" && samples.includes("a") ? andThen(converter, 4, unpremultiply) : converter;
}

/** Of the `stored` planes, the first `used` are bands. */
function interleavePlanes(stored: number, used: number): RowConverter["convert"] {
  return (source, target, count) =>
    joinPlanes(planesOf(source.subarray(0, stored * count), stored).slice(0, used), target, count);
}
