import { show, ValueError } from "@pillow-ts/platform";

/** The kind and depth of an image's pixels. */
export type Mode =
  | "1"
  | "L"
  | "P"
  | "LA"
  | "La"
  | "PA"
  | "RGB"
  | "RGBA"
  | "RGBa"
  | "RGBX"
  | "CMYK"
  | "YCbCr"
  | "HSV"
  | "LAB"
  | "I"
  | "F"
  | "I;16"
  | "I;16L"
  | "I;16B"
  | "I;16N";

export type SampleType = "uint8" | "uint16" | "int32" | "float32";

/** How the pixels of a mode lie in memory. */
export interface Layout {
  readonly bandNames: readonly string[];
  readonly sampleType: SampleType;
  readonly pixelSize: 1 | 2 | 4;
  /** The byte at which each band starts in a pixel. A second band is alpha and sits last, as in RGBA. */
  readonly bandOffsets: readonly number[];
}

function single(name: string, sampleType: SampleType, pixelSize: 1 | 2 | 4): Layout {
  return { bandNames: [name], sampleType, pixelSize, bandOffsets: [0] };
}

function multiple(...bandNames: string[]): Layout {
  const bandOffsets = bandNames.length === 2 ? [0, 3] : bandNames.map((_, band) => band);
  return { bandNames, sampleType: "uint8", pixelSize: 4, bandOffsets };
}

const LAYOUTS = new Map<Mode, Layout>([
  ["1", single("1", "uint8", 1)],
  ["CMYK", multiple("C", "M", "Y", "K")],
  ["F", single("F", "float32", 4)],
  ["HSV", multiple("H", "S", "V")],
  ["I", single("I", "int32", 4)],
  ["I;16", single("I", "uint16", 2)],
  ["I;16B", single("I", "uint16", 2)],
  ["I;16L", single("I", "uint16", 2)],
  ["I;16N", single("I", "uint16", 2)],
  ["L", single("L", "uint8", 1)],
  ["LA", multiple("L", "A")],
  ["La", multiple("L", "a")],
  ["LAB", multiple("L", "A", "B")],
  ["P", single("P", "uint8", 1)],
  ["PA", multiple("P", "A")],
  ["RGB", multiple("R", "G", "B")],
  ["RGBA", multiple("R", "G", "B", "A")],
  ["RGBa", multiple("R", "G", "B", "a")],
  ["RGBX", multiple("R", "G", "B", "X")],
  ["YCbCr", multiple("Y", "Cb", "Cr")],
]);

export const MODES: readonly Mode[] = [...LAYOUTS.keys()];

export function isMode(mode: unknown): mode is Mode {
  return LAYOUTS.has(mode as Mode);
}

export function layoutOf(mode: Mode): Layout {
  const layout = LAYOUTS.get(mode);
  if (!layout) throw new ValueError(`there is no mode ${show(mode)}; use one of ${MODES.join(", ")}`);
  return layout;
}

export function hasPalette(mode: Mode): boolean {
  return mode === "P" || mode === "PA";
}
