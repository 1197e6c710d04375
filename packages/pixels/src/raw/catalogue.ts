import { show, ValueError } from "@pillow-ts/platform";
import { layoutOf, type Mode } from "../modes/layout.ts";
import type { RowConverter } from "./row-converter.ts";

// The raw modes that Pillow accepts for each mode. Their names spell out their layout.

const deep = (...names: string[]): string => names.map((n) => `${n};16L ${n};16B ${n};16N`).join(" ");
const integers = (letter: string): string =>
  "8 8S 16 16S 16B 16BS 16N 16NS 32 32S 32B 32BS 32N 32NS".replace(/\w+/g, `${letter};$&`);
const OPAQUE = "RGB RGB;L BGR RGB;15 BGR;15 BGR;5 RGB;4B RGBX RGBXX RGBXXX RGBX;L BGRX XRGB XBGR YCC;P R G B";

export const READABLE: Record<Mode, string> = {
  "1": "1 1;I 1;R 1;IR 1;8",
  L: "L L;I L;R L;2 L;2I L;2R L;2IR L;4 L;4I L;4R L;4IR L;16 L;16B",
  LA: "LA LA;L",
  La: "La",
  P: "P P;1 P;2 P;2L P;4 P;4L P;R L PX",
  PA: "PA PA;L LA",
  RGB: `${OPAQUE} RGB;R RGB;16 BGR;16 RGBA;L RGBA;15 BGXR CMYK ${deep("RGB", "RGBX", "R", "G", "B")}`,
  RGBA:
    "RGBA RGBAX RGBAXX RGBa RGBaX RGBaXX BGR BGRA BGRa BGAR ARGB ABGR LA LA;16B RGBA;I RGBA;L RGBA;15 BGRA;15 " +
    `BGRA;15Z RGBA;4B BGRA;16L BGRA;16B YCCA;P R G B A ${deep("RGBA", "RGBa", "R", "G", "B", "A")}`,
  RGBa: "RGBa BGRa aRGB aBGR",
  RGBX: `${OPAQUE} X RGB;16B ${deep("RGBX")}`,
  CMYK: `CMYK CMYKX CMYKXX CMYK;I CMYK;L C M Y K C;I M;I Y;I K;I ${deep("CMYK")}`,
  YCbCr: "YCbCr YCbCr;L YCbCrX YCbCrK",
  LAB: "LAB L A B",
  HSV: "HSV H S V",
  I: `I ${integers("I")}`,
  F: `F ${integers("F")} F;32F F;32BF F;32NF F;64F F;64BF F;64NF`,
  "I;16": "I;16 I;16B I;16N I;16R I;12",
  "I;16L": "I;16L I;16N",
  "I;16B": "I;16B I;16N",
  "I;16N": "I;16N",
};

export const WRITABLE: Record<Mode, string> = {
  "1": "1 1;I 1;R 1;IR L",
  L: "L L;16 L;16B",
  LA: "LA LA;L",
  La: "La",
  P: "P P;1 P;2 P;4",
  PA: "PA PA;L",
  RGB: "RGB RGBX RGBA XRGB BGR BGRX XBGR RGB;L R G B",
  RGBA: "RGBA RGBA;L RGB BGR BGRA ABGR BGRa R G B A",
  RGBa: "RGBa BGRa aBGR",
  RGBX: "RGBX RGBX;L RGB BGR BGRX XBGR R G B X",
  CMYK: "CMYK CMYK;I CMYK;L C M Y K RGB",
  YCbCr: "YCbCr YCbCr;L YCbCrX YCbCrK Y Cb Cr",
  LAB: "LAB L A B",
  HSV: "HSV H S V",
  I: "I I;16B I;32S I;32NS",
  F: "F F;32F F;32NF",
  "I;16": "I;16 I;16B I;16N",
  "I;16L": "I;16L I;16N",
  "I;16B": "I;16B I;16N",
  "I;16N": "I;16N",
};

type Find = (mode: Mode, rawmode: string) => RowConverter;

/** Wraps `build` so that it sees only pairs of the catalogue, each once. */
export function converterFinder(catalogue: Record<Mode, string>, build: Find): Find {
  const built = new Map<string, RowConverter>();
  return (mode, rawmode) => {
    const key = `${mode} ${rawmode}`;
    let converter = built.get(key);
    if (converter) return converter;
    layoutOf(mode);
    const known = catalogue[mode].split(" ");
    if (!known.includes(rawmode)) {
      throw new ValueError(`mode ${mode} has no raw mode ${show(rawmode)}; use one of ${known.join(", ")}`);
    }
    built.set(key, (converter = build(mode, rawmode)));
    return converter;
  };
}
