// Writes small profiles (ICC.1:2022, clauses 7 and 10).
import { concatBytes, encodeLatin1, roundUp } from "@pillow-ts/core";
import {
  adaptationFrom,
  type Chromaticities,
  colorantsOf,
  D50,
  type Triple,
  whiteAt,
} from "./colorimetry.ts";
import { ENTRY_BYTES, HEADER_BYTES } from "./file.ts";

type Part = string | ArrayLike<number>;

export const join = (...parts: Part[]): Uint8Array =>
  concatBytes(parts.map((part) => (typeof part === "string" ? encodeLatin1(part) : part)));
export const zeros = (length: number): Uint8Array => new Uint8Array(length);
export const shorts = (...values: number[]): number[] => values.flatMap((v) => [(v >> 8) & 255, v & 255]);
export const words = (...values: number[]): number[] => values.flatMap((v) => shorts(v >> 16, v));
export const fixed = (...values: number[]): number[] => words(...values.map((v) => Math.round(v * 65536)));
export const utf16 = (text: string): number[] => shorts(...encodeLatin1(text));

export const tag = (type: string, ...parts: Part[]): Uint8Array => join(type, zeros(4), ...parts);
export const textTag = (text: string): Uint8Array =>
  tag("mluc", words(1, 12), "enUS", words(2 * text.length, 28), utf16(text));
export const powerCurve = (gamma: number): Uint8Array => tag("para", zeros(4), fixed(gamma));
export const srgbCurve = (): Uint8Array =>
  tag("para", shorts(3, 0), fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045));

export const COPYRIGHT = "No copyright, use freely";

export const whiteTags = (white: Triple): Record<string, Uint8Array> => ({
  wtpt: tag("XYZ ", fixed(...D50)),
  chad: tag("sf32", fixed(...adaptationFrom(white).flat())),
});

interface Header {
  version: number;
  /** The signatures of the class, the colour space and the connection space. */
  kind: string;
  /** Without one, equal profiles have equal bytes, and share their transforms. */
  created?: Date;
}

function dateFields(date: Date): number[] {
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return shorts(year, month, day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds());
}

/** Tags that are given the same array share it in the file. */
export function writeProfile(header: Header, tags: Record<string, Uint8Array>): Uint8Array {
  const entries = Object.entries(tags);
  const starts = new Map<Uint8Array, number>();
  let end = HEADER_BYTES + 4 + ENTRY_BYTES * entries.length;
  const table = entries.map(([name, data]) => {
    const start = starts.get(data) ?? end;
    if (start === end) end += roundUp(data.length, 4);
    starts.set(data, start);
    return join(name, words(start, data.length));
  });

  const bytes = zeros(end);
  const { version, kind, created = new Date(0) } = header;
  bytes.set(join(words(end), "lcms", words(version), kind, dateFields(created), "acspAPPL"));
  bytes.set(join(fixed(...D50), "lcms"), 68);
  bytes.set(join(words(entries.length), ...table), HEADER_BYTES);
  for (const [data, start] of starts) bytes.set(data, start);
  return bytes;
}

/** The profile of a display with these primaries, and one curve for all three. */
export function writeRgbProfile(
  name: string,
  primaries: Chromaticities,
  curve: Uint8Array,
  created?: Date,
): Uint8Array {
  const [rXYZ, gXYZ, bXYZ] = colorantsOf(primaries).map((xyz) => tag("XYZ ", fixed(...xyz)));
  return writeProfile(
    { version: 0x04400000, kind: "mntrRGB XYZ ", created },
    {
      desc: textTag(name),
      cprt: textTag(COPYRIGHT),
      ...whiteTags(whiteAt(primaries[0], primaries[1])),
      ...{ rXYZ, bXYZ, gXYZ, rTRC: curve, gTRC: curve, bTRC: curve },
      chrm: tag("chrm", shorts(3, 0), fixed(...primaries.slice(2))),
    },
  );
}
