import type { Mode } from "../modes/layout.ts";
import { labToRgb, rgbToLab } from "./lab.ts";
import { shuffle, type Step } from "./steps.ts";

// The pairs of modes that convert directly, pixel by pixel. Any other pair goes through L or RGB.

type Routes = Partial<Record<Mode, readonly Step[]>>;

function each(modes: readonly Mode[], steps: readonly Step[]): Routes {
  return Object.fromEntries(modes.map((mode) => [mode, steps]));
}

/** Some of `routes`, with steps put in front. */
function after(first: readonly Step[], routes: Routes, modes: readonly Mode[]): Routes {
  return Object.fromEntries(modes.map((mode) => [mode, [...first, ...(routes[mode] ?? [])]]));
}

function buildRoutes(): Partial<Record<Mode, Routes>> {
  const opaque = shuffle("0 1 2 =255");
  const greyWithAlpha = shuffle("0 0 0 3");
  const fromGreyWithAlpha: Routes = {
    ...each(["RGB", "RGBA", "RGBX"], [greyWithAlpha]),
    L: ["firstBand"],
    La: [greyWithAlpha, "premultiply"],
    CMYK: [shuffle("=0 =0 =0 ~0")],
    YCbCr: [shuffle("0 =128 =128 =255")],
    HSV: [shuffle("=0 =0 0 =255")],
  };
  const fromGrey: Routes = {
    ...each(["LA", "RGB", "RGBA", "RGBX"], ["spread"]),
    ...after(["spread"], fromGreyWithAlpha, ["CMYK", "YCbCr", "HSV"]),
    ...each(["I;16", "I;16L", "I;16N"], ["byteToShort"]),
    "I;16B": ["byteToShort", "swapBytes"],
    "1": ["threshold"],
    I: ["byteToInt"],
    F: ["byteToFloat"],
  };
  const fromShort: Routes = { L: ["shortToByte"], I: ["shortToInt"], F: ["shortToInt", "intToFloat"] };
  const fromColor: Routes = {
    ...after(["luma"], fromGrey, ["L", "I"]),
    "1": ["flooredLuma", "threshold"],
    LA: ["luma", "spread"],
    F: ["floatLuma"],
    CMYK: [shuffle("~0 ~1 ~2 =0")],
    YCbCr: ["rgbToYcbcr"],
    HSV: ["rgbToHsv"],
    LAB: [rgbToLab()],
  };

  return {
    "1": after(["nonzeroToWhite"], fromGrey, ["L", "I", "F", "LA", "RGB", "RGBA", "RGBX"]),
    L: fromGrey,
    LA: fromGreyWithAlpha,
    La: { LA: [greyWithAlpha, "unpremultiply"] },
    I: {
      ...each(["I;16", "I;16L"], ["intToShort"]),
      "I;16B": ["intToShort", "swapBytes"],
      L: ["intToByte"],
      F: ["intToFloat"],
    },
    F: { L: ["floatToByte"], I: ["floatToInt"] },
    "I;16": fromShort,
    "I;16L": fromShort,
    "I;16B": after(["swapBytes"], fromShort, ["L", "I", "F"]),
    "I;16N": { L: ["shortToByte"] },
    RGB: {
      ...fromColor,
      ...after(["luma"], fromGrey, ["I;16", "I;16L", "I;16B", "I;16N"]),
      ...each(["RGBA", "RGBa", "RGBX"], [opaque]),
      La: fromColor.LA,
    },
    RGBA: { ...fromColor, LA: ["lumaWithAlpha"], RGB: [], RGBa: ["premultiply"], RGBX: [opaque] },
    RGBa: each(["RGB", "RGBA"], ["unpremultiply"]),
    RGBX: { ...fromColor, RGB: [] },
    CMYK: each(["RGB", "RGBA", "RGBX"], ["cmykToRgb"]),
    YCbCr: { L: ["firstBand"], LA: [shuffle("0 0 0 =255")], RGB: ["ycbcrToRgb"] },
    HSV: { RGB: ["hsvToRgb"] },
    LAB: each(["RGB", "RGBA", "RGBX"], [labToRgb()]),
  };
}

let routes: ReturnType<typeof buildRoutes> | undefined;

export function directRoute(from: Mode, to: Mode): readonly Step[] | undefined {
  return from === to ? [] : (routes ??= buildRoutes())[from]?.[to];
}
