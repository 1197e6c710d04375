// How pixels are described to Little CMS: the bit fields of its TYPE_ constants.
import { type Mode, show, ValueError } from "@pillow-ts/core";

export interface PixelFormat {
  code: number;
  /** The colour space that a profile needs for these pixels. */
  space: string;
}

const SPACE_CODES: Record<string, number> = {
  GRAY: 3,
  "RGB ": 4,
  CMYK: 6,
  YCbr: 7,
  "XYZ ": 9,
  "HSV ": 12,
  "Lab ": 30,
};
const BIG_ENDIAN = 0x800;
const FLOATING = 0x400000;

function describe(space: string, channels: number, unused: number, bytes = 1, flags = 0): PixelFormat {
  return { space, code: flags | (SPACE_CODES[space] << 16) | (unused << 7) | (channels << 3) | bytes };
}

/** Three doubles for each colour. */
export const doublesOf = (space: string): PixelFormat => describe(space, 3, 0, 0, FLOATING);

export function formatOf(mode: Mode): PixelFormat {
  switch (mode) {
    case "RGB":
    case "RGBA":
    case "RGBX":
      return describe("RGB ", 3, 1);
    case "CMYK":
      return describe("CMYK", 4, 0);
    case "LAB":
      return describe("Lab ", 3, 1);
    case "YCbCr":
      return describe("YCbr", 3, 1);
    case "HSV":
      return describe("HSV ", 3, 1);
    case "1":
    case "L":
    case "P":
      return describe("GRAY", 1, 0);
    case "LA":
      return describe("GRAY", 1, 3);
    case "I;16":
    case "I;16L":
    case "I;16N":
      return describe("GRAY", 1, 0, 2);
    case "I;16B":
      return describe("GRAY", 1, 0, 2, BIG_ENDIAN);
    default:
      throw new ValueError(
        `cannot build a transform for mode ${show(mode)}; convert to RGB, RGBA, CMYK, LAB, L, LA or I;16`,
      );
  }
}
