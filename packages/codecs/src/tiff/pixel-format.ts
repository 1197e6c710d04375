// Between TIFF's description of a pixel and our modes, both ways.

import type { Mode } from "@pillow-ts/core/public";
import { ExtraSample, Photometric, SampleFormat } from "./constants.ts";

const { UNSIGNED, SIGNED, FLOAT } = SampleFormat;
const { UNSPECIFIED, PREMULTIPLIED_ALPHA, ALPHA } = ExtraSample;
/** CorelDRAW's number for alpha. */
const COREL_ALPHA = 999;
/** The raw modes can skip samples up to this many. */
const MAX_SAMPLES = 6;

interface Samples {
  photometric: number;
  format: number;
  bits: number;
  count: number;
  extras: readonly number[];
  littleEndian: boolean;
}

type PixelFormat = [mode: Mode, rawmode: string] | null;

function grey({ photometric, format, bits, count, extras, littleEndian }: Samples): PixelFormat {
  const inverted = photometric === Photometric.WHITE_IS_ZERO ? "I" : "";
  const big = littleEndian ? "" : "B";
  if (count === 2 && bits === 8 && extras[0] === ALPHA && format === UNSIGNED && !inverted)
    return ["LA", "LA"];
  if (count !== 1 || extras.length > 0) return null;
  // As in Pillow, samples of more than 8 bits keep their values even where white is zero.
  if (format === FLOAT) return bits === 32 ? ["F", `F;32${big}F`] : null;
  if (format !== UNSIGNED && format !== SIGNED) return null;
  if (bits === 32 || (bits === 16 && format === SIGNED)) return ["I", `I;${bits}${big}S`];
  if (bits === 8) return ["L", inverted ? "L;I" : "L"];
  if (format === SIGNED) return null;
  if (bits === 16) return [`I;16${big}`, `I;16${big}`];
  if (bits === 12) return ["I;16", "I;12"];
  if (bits === 1) return ["1", inverted ? "1;I" : "1"];
  return bits === 2 || bits === 4 ? ["L", `L;${bits}${inverted}`] : null;
}

function indexed({ bits, count, extras }: Samples): PixelFormat {
  if (count !== 1 + extras.length) return null;
  if (count === 1) return bits === 8 ? ["P", "P"] : [1, 2, 4].includes(bits) ? ["P", `P;${bits}`] : null;
  if (count !== 2 || bits !== 8) return null;
  return extras[0] === ALPHA ? ["PA", "PA"] : extras[0] === UNSPECIFIED ? ["P", "PX"] : null;
}

function color({ photometric, bits, count, extras, littleEndian }: Samples): PixelFormat {
  const base = photometric === Photometric.RGB ? "RGB" : "CMYK";
  // A fourth sample that nothing describes is alpha.
  if (base === "RGB" && count === 4 && (extras.length === 0 || extras[0] === COREL_ALPHA)) extras = [ALPHA];
  if (count !== base.length + extras.length || count > MAX_SAMPLES) return null;
  const alpha =
    base !== "RGB" ? "" : extras[0] === ALPHA ? "A" : extras[0] === PREMULTIPLIED_ALPHA ? "a" : "";
  if (extras.slice(alpha.length).some((extra) => extra !== UNSPECIFIED)) return null;
  const [mode, rawmode] = [alpha ? "RGBA" : base, (base + alpha).padEnd(count, "X")] as const;
  if (bits === 8) return [mode, rawmode];
  return bits === 16 && count <= 4 ? [mode, `${rawmode};16${littleEndian ? "L" : "B"}`] : null;
}

export function findPixelFormat(samples: Samples): PixelFormat {
  const { photometric, format, bits, count, extras } = samples;
  if (photometric === Photometric.WHITE_IS_ZERO || photometric === Photometric.BLACK_IS_ZERO)
    return grey(samples);
  if (format !== UNSIGNED) return null;
  if (photometric === Photometric.PALETTE) return indexed(samples);
  if (photometric === Photometric.RGB || photometric === Photometric.CMYK) return color(samples);
  if (bits !== 8 || extras.length > 0) return null;
  if (photometric === Photometric.LAB) return count === 3 ? ["LAB", "LAB"] : null;
  if (photometric !== Photometric.YCBCR) return null;
  return count === 3 ? ["RGB", "RGB"] : count === 1 ? ["L", "L"] : null;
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
