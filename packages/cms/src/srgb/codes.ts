// Profiles for the colour spaces that files name by number: the code points of ITU-T H.273, and PNG's gAMA and cHRM.
import { clamp, ValueError } from "@pillow-ts/core";
import { type Chromaticities, colorantsOf, SRGB_PRIMARIES } from "../icc/colorimetry.ts";
import { IccFile } from "../icc/file.ts";
import type { Curve } from "../icc/tags.ts";
import { shorts, tag, words, writeRgbProfile } from "../icc/write.ts";

const UNSPECIFIED = 2;
export const PQ = 16;
export const HLG = 18;

const PRIMARIES: Record<number, Chromaticities | undefined> = {
  1: SRGB_PRIMARIES,
  4: [0.31, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
  5: [0.3127, 0.329, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: [0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  7: [0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  8: [0.31, 0.316, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049],
  9: [0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  10: [0.33333, 0.33333, 1, 0, 0, 1, 0, 0],
  11: [0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
  12: [0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
  22: [0.3127, 0.329, 0.63, 0.34, 0.295, 0.605, 0.155, 0.077],
};

export const srgbLight: Curve = (v) => (v > 0.04045 ? ((v + 0.055) / 1.055) ** 2.4 : v / 12.92);

/** The white of paper in an HDR picture, in cd/m² (ITU-R BT.2408). */
const PAPER_WHITE = 203;
const KNEE = 0.5;

/** Leaves shadows and midtones as they are, and bends all that is brighter into the rest, by Reinhard's x / (1 + x). */
function toneMap(candelas: number): number {
  const light = candelas / PAPER_WHITE;
  const excess = (light - KNEE) / (1 - KNEE);
  return excess <= 0 ? light : KNEE + ((1 - KNEE) * excess) / (1 + excess);
}

/** ITU-R BT.2100, table 4. */
function pqLight(level: number): number {
  const root = level ** (32 / 2523);
  return toneMap(
    10000 * (Math.max(root - 107 / 128, 0) / (2413 / 128 - (2392 / 128) * root)) ** (8192 / 1305),
  );
}

/** ITU-R BT.2100, table 5, on a display of 1,000 cd/m², with its gamma applied to each band. */
function hlgLight(level: number): number {
  const scene =
    level <= 0.5 ? level ** 2 / 3 : (Math.exp((level - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  return toneMap(1000 * scene ** 1.2);
}

/** The curves of video cameras are shown as sRGB's, which is what pictures with their codes are made on. */
const SHOWN_AS_SRGB = [1, 2, 6, 7, 11, 12, 13, 14, 15];

const TRANSFERS: Record<number, Curve | undefined> = {
  4: (v) => v ** 2.2,
  5: (v) => v ** 2.8,
  8: (v) => v,
  9: (v) => v && 10 ** (2 * (v - 1)),
  10: (v) => v && 10 ** (2.5 * (v - 1)),
  16: pqLight,
  17: (v) => (52.37 / 48) * v ** 2.6,
  18: hlgLight,
};

function profileFor(primaries: Chromaticities, curve: Curve): IccFile | null {
  if (primaries === SRGB_PRIMARIES && curve === srgbLight) return null;
  const samples = Array.from({ length: 256 }, (_, level) =>
    Math.round(65535 * clamp(curve(level / 255), 0, 1)),
  );
  return new IccFile(writeRgbProfile("", primaries, tag("curv", words(256), shorts(...samples))));
}

/** Null for sRGB. */
export function profileOfCodes([
  primaryCode,
  transfer,
  matrix,
  fullRange,
]: readonly number[]): IccFile | null {
  const primaries = primaryCode === UNSPECIFIED ? SRGB_PRIMARIES : PRIMARIES[primaryCode];
  const curve = SHOWN_AS_SRGB.includes(transfer) ? srgbLight : TRANSFERS[transfer];
  if (!primaries || !curve)
    throw new ValueError(
      `H.273 defines no colour space with primaries ${primaryCode} and transfer ${transfer}`,
    );
  // A decoder that came from YCbCr has widened the range already.
  if (fullRange || matrix !== 0) return profileFor(primaries, curve);
  return profileFor(primaries, (level) => curve(clamp((255 * level - 16) / 219, 0, 1)));
}

/** Null unless they clearly differ from sRGB, since many programs write rough values to mean just that. */
export function profileOfPngChunks(gamma: unknown, chromaticity: unknown): IccFile | null {
  const given =
    Array.isArray(chromaticity) && chromaticity.length === 8 ? (chromaticity as number[]) : SRGB_PRIMARIES;
  const differs = given.some((value, i) => Math.abs(value - SRGB_PRIMARIES[i]) > 0.01);
  const isUsable = differs && colorantsOf(given).every((xyz) => xyz.every((value) => Math.abs(value) < 4));
  const primaries = isUsable ? given : SRGB_PRIMARIES;
  const hasGamma = typeof gamma === "number" && gamma >= 0.1 && gamma <= 10;
  const keepsCurve = !hasGamma || (!isUsable && Math.abs(2.2 * gamma - 1) < 0.05);
  return profileFor(primaries, keepsCurve ? srgbLight : (level) => level ** (1 / gamma));
}
