// Between TIFF's description of a pixel and our modes, both ways.

import type { RowConverter } from "@pillow-ts/core/plugin";
import type { Mode } from "@pillow-ts/core/public";
import { ExtraSample, Photometric, SampleFormat } from "./constants.ts";
import { colorSamples, firstSamples } from "./sample-rows.ts";

const { UNSIGNED, SIGNED, FLOAT } = SampleFormat;
const { UNSPECIFIED, PREMULTIPLIED_ALPHA, ALPHA } = ExtraSample;
/** CorelDRAW's number for alpha. */
const COREL_ALPHA = 999;
/** Every sample of a pixel is decompressed, whether it is used or not. Satellites have a dozen bands. */
const MAX_SAMPLES = 32;
/** The raw modes can skip samples up to this many. */
const MAX_RAW_SAMPLES = 6;

export interface Samples {
  photometric: number;
  format: number;
  bits: number;
  count: number;
  extras: readonly number[];
  littleEndian: boolean;
  /** The value of white in floats. */
  white: number;
}

export type Alpha = "plain" | "premultiplied" | null;

export interface PixelFormat {
  mode: Mode;
  /** The layout of a row once it is decompressed and its planes are interleaved. */
  rawmode: string;
  /** What unpacks such a row where no raw mode can, and `rawmode` only names the result. */
  converter?: RowConverter;
  /** Whether every bit is to be flipped before that. */
  inverts?: boolean;
}

function alphaAfter(colors: number, { count, extras }: Samples): Alpha {
  if (count <= colors) return null;
  // A fourth sample that nothing describes is alpha.
  const extra = extras.at(0) ?? (colors === 3 && count === 4 ? ALPHA : UNSPECIFIED);
  if (extra === PREMULTIPLIED_ALPHA) return "premultiplied";
  return extra === ALPHA || extra === COREL_ALPHA ? "plain" : null;
}

function converted(samples: Samples, mode: Mode, colors: number): PixelFormat {
  const converter = colorSamples(samples, colors, alphaAfter(colors, samples), samples.white);
  return { mode, rawmode: mode, converter };
}

/** The mode of grey without alpha, and the raw mode of a lone sample if there is one. */
function greyModes({ format, bits, littleEndian }: Samples): [Mode, string | null] {
  const big = littleEndian ? "" : "B";
  if (format === FLOAT) return ["F", bits === 16 ? null : `F;${bits}${big}F`];
  // Only floats reach as far as these do.
  if (bits > 32) return ["F", null];
  // As in Pillow, signed bytes and unsigned 32 bits keep their bits, in a mode that reads the highest one otherwise.
  if (bits > 16 || (format === SIGNED && bits !== 8))
    return ["I", bits % 16 === 0 ? `I;${bits}${big}S` : null];
  if (bits === 16) return [`I;16${big}`, `I;16${big}`];
  if (bits > 8) return ["I;16", bits === 12 ? "I;12" : null];
  return ["L", bits === 8 ? "L" : bits === 2 || bits === 4 ? `L;${bits}` : null];
}

function grey(samples: Samples): PixelFormat {
  const { photometric, format, bits, count } = samples;
  const isInverted = photometric === Photometric.WHITE_IS_ZERO;
  const alpha = alphaAfter(1, samples);
  if (alpha) {
    const isRaw = alpha === "plain" && count === 2 && bits === 8 && format !== FLOAT && !isInverted;
    return isRaw ? { mode: "LA", rawmode: "LA" } : converted(samples, "LA", 1);
  }
  if (bits === 1 && count === 1) return { mode: "1", rawmode: isInverted ? "1;I" : "1" };
  const [mode, rawmode] = greyModes(samples);
  // I and F hold measurements, which keep their values even where white is zero.
  const inverts = isInverted && mode !== "I" && mode !== "F";
  if (!rawmode || count > 1) return { mode, rawmode: mode, converter: firstSamples(samples, mode), inverts };
  if (inverts && mode === "L") return { mode, rawmode: bits === 8 ? "L;I" : `${rawmode}I` };
  return { mode, rawmode, inverts };
}

function indexed(samples: Samples): PixelFormat | null {
  const { bits, count, format } = samples;
  if (bits > 8 || format !== UNSIGNED) return null;
  if (alphaAfter(1, samples)) return bits === 8 && count === 2 ? { mode: "PA", rawmode: "PA" } : null;
  if (bits === 8 && count <= 2) return { mode: "P", rawmode: count === 1 ? "P" : "PX" };
  if (count === 1 && [1, 2, 4].includes(bits)) return { mode: "P", rawmode: `P;${bits}` };
  return { mode: "P", rawmode: "P", converter: firstSamples(samples, "P") };
}

function color(samples: Samples, base: "RGB" | "CMYK"): PixelFormat | null {
  const { format, bits, count, littleEndian } = samples;
  if (count < base.length) return null;
  const alpha = alphaAfter(base.length, samples);
  // No mode has both inks and alpha.
  const mode = alpha ? "RGBA" : base;
  const rawmode = (base + (alpha === "plain" ? "A" : alpha ? "a" : "")).padEnd(count, "X");
  if (format !== FLOAT && !(alpha && base === "CMYK")) {
    if (bits === 8 && count <= MAX_RAW_SAMPLES) return { mode, rawmode };
    if (bits === 16 && count <= 4) return { mode, rawmode: `${rawmode};16${littleEndian ? "L" : "B"}` };
  }
  return converted(samples, mode, base.length);
}

function isReadable({ format, bits, count }: Samples): boolean {
  if (![count, bits].every((value) => Number.isInteger(value) && value > 0) || count > MAX_SAMPLES)
    return false;
  if (format === FLOAT) return [16, 32, 64].includes(bits);
  return (format === SIGNED || format === UNSIGNED) && (bits <= 32 || bits === 64);
}

export function findPixelFormat(samples: Samples): PixelFormat | null {
  const { photometric, format, bits, count } = samples;
  if (!isReadable(samples)) return null;
  switch (photometric) {
    case Photometric.WHITE_IS_ZERO:
    case Photometric.BLACK_IS_ZERO:
    case Photometric.MASK:
      return grey(samples);
    case Photometric.PALETTE:
      return indexed(samples);
    case Photometric.RGB:
      return color(samples, "RGB");
    case Photometric.CMYK:
      return color(samples, "CMYK");
    case Photometric.LAB:
      if (count < 3 || format === FLOAT || bits < 8) return null;
      return bits === 8 && count === 3 ? { mode: "LAB", rawmode: "LAB" } : converted(samples, "LAB", 3);
    case Photometric.YCBCR:
      if (bits !== 8 || format !== UNSIGNED) return null;
      return count === 3 ? { mode: "RGB", rawmode: "RGB" } : count === 1 ? { mode: "L", rawmode: "L" } : null;
    default:
      return null;
  }
}

export interface StoredMode {
  photometric: number;
  bits: number;
  format?: number;
  extra?: number;
  rawmode?: string;
}

const GREY = Photometric.BLACK_IS_ZERO;

/** How each mode is written. Its little-endian raw mode is its own name unless one is given. */
export const STORED_MODES: Partial<Record<Mode, StoredMode>> = {
  "1": { photometric: GREY, bits: 1 },
  L: { photometric: GREY, bits: 8 },
  LA: { photometric: GREY, bits: 8, extra: ALPHA },
  "I;16": { photometric: GREY, bits: 16 },
  "I;16L": { photometric: GREY, bits: 16 },
  "I;16B": { photometric: GREY, bits: 16, rawmode: "I;16N" },
  I: { photometric: GREY, bits: 32, format: SIGNED, rawmode: "I;32S" },
  F: { photometric: GREY, bits: 32, format: FLOAT, rawmode: "F;32F" },
  P: { photometric: Photometric.PALETTE, bits: 8 },
  PA: { photometric: Photometric.PALETTE, bits: 8, extra: ALPHA },
  RGB: { photometric: Photometric.RGB, bits: 8 },
  RGBX: { photometric: Photometric.RGB, bits: 8, extra: UNSPECIFIED },
  RGBA: { photometric: Photometric.RGB, bits: 8, extra: ALPHA },
  CMYK: { photometric: Photometric.CMYK, bits: 8 },
  YCbCr: { photometric: Photometric.YCBCR, bits: 8 },
  LAB: { photometric: Photometric.LAB, bits: 8 },
};
