import { OSError, type Mode } from "@pillow-ts/core/public";
import type { pngKernel } from "@pillow-ts/kernels";

export type PngKernel = ReturnType<typeof pngKernel.acquire>;

/** How the pixels of a file are stored. */
export interface PixelFormat {
  mode: Mode;
  rawmode: string;
  /** Bits in a sample. */
  depth: number;
  colorType: number;
}

const GREY = 0;
const COLOR = 2;
export const INDEXED = 3;
const GREY_ALPHA = 4;
const COLOR_ALPHA = 6;

const FORMATS: readonly (readonly [colorType: number, depth: number, mode: Mode, rawmode: string])[] = [
  [GREY, 1, "1", "1"],
  [GREY, 8, "L", "L"],
  [GREY, 4, "L", "L;4"],
  [GREY, 2, "L", "L;2"],
  [GREY, 16, "I;16", "I;16B"],
  [COLOR, 8, "RGB", "RGB"],
  [COLOR, 16, "RGB", "RGB;16B"],
  [INDEXED, 1, "P", "P;1"],
  [INDEXED, 2, "P", "P;2"],
  [INDEXED, 4, "P", "P;4"],
  [INDEXED, 8, "P", "P"],
  [GREY_ALPHA, 8, "LA", "LA"],
  [COLOR_ALPHA, 8, "RGBA", "RGBA"],
  [COLOR_ALPHA, 16, "RGBA", "RGBA;16B"],
  [GREY_ALPHA, 16, "RGBA", "LA;16B"],
];

/** The first of the formats that passes a test. */
export function findFormat(test: (format: PixelFormat) => boolean): PixelFormat | undefined {
  return FORMATS.map(([colorType, depth, mode, rawmode]) => ({ colorType, depth, mode, rawmode })).find(test);
}

/** A few rows must fit in a kernel's memory. This is 33 million RGBA pixels. */
const MAX_ROW_BYTES = 1 << 27;

export interface StripShape {
  /** Bytes in a row, without its filter type. */
  length: number;
  /** Bytes between rows in the kernel's memory. */
  stride: number;
  rows: number;
}

export function shapeStrip(length: number, height: number, stripBytes: number): StripShape {
  if (length > MAX_ROW_BYTES) {
    throw new OSError(`a PNG row of ${length} bytes exceeds the limit of ${MAX_ROW_BYTES}`);
  }
  const stride = (length + 31) & ~15;
  return { length, stride, rows: Math.max(1, Math.min(height, Math.floor(stripBytes / stride))) };
}
