// What an image's metadata says about its colours. Nothing here starts Little CMS, or decodes the image.
import { asBytes, type ImageInfo, isBytesLike } from "@pillow-ts/core";
import { colorantsOf, SRGB_PRIMARIES } from "../icc/colorimetry.ts";
import { IccFile } from "../icc/file.ts";
import { readCurve, readXyz } from "../icc/tags.ts";
import { HLG, PQ, profileOfCodes, profileOfPngChunks, srgbLight } from "./codes.ts";

export const COLOR_KEYS = ["icc_profile", "cicp", "cicpFirst", "gamma", "chromaticity", "srgb"];

/** The many sRGB profiles differ from one another by less than these. */
const COLORANT_TOLERANCE = 0.001;
const LEVEL_TOLERANCE = 1;

function hasSrgbCurve(file: IccFile, name: string): boolean {
  const curve = readCurve(file, name);
  for (let level = 0; curve && level <= 255; level += 5) {
    const light = curve(level / 255);
    const [low, high] = [
      srgbLight((level - LEVEL_TOLERANCE) / 255),
      srgbLight((level + LEVEL_TOLERANCE) / 255),
    ];
    if (!(light > low && light < high)) return false;
  }
  return curve !== null;
}

/** By its numbers, since names prove nothing. A lookup table outranks the curves. */
function describesSrgb(file: IccFile): boolean {
  if (file.has("A2B0") || file.has("D2B0") || file.signature(20) !== "XYZ ") return false;
  if (file.colorSpace === "GRAY") return hasSrgbCurve(file, "kTRC");
  return (
    file.colorSpace === "RGB " &&
    colorantsOf(SRGB_PRIMARIES).every(
      (expected, band) =>
        readXyz(file, `${"rgb"[band]}XYZ`)?.every(
          (value, i) => Math.abs(value - expected[i]) < COLORANT_TOLERANCE,
        ) && hasSrgbCurve(file, `${"rgb"[band]}TRC`),
    )
  );
}

function embeddedProfile(bytes: Uint8Array): IccFile | null {
  const file = new IccFile(bytes);
  // An HDR profile names its codes, and its curves alone would give a dark picture.
  const codes = file.tag("cicp", "cicp", 12)?.bytes.subarray(8);
  if (codes && (codes[1] === PQ || codes[1] === HLG) && !file.has("A2B0")) return profileOfCodes([...codes]);
  // The cache of transforms keeps the bytes, so they must be ours.
  return describesSrgb(file) ? null : new IccFile(bytes.slice());
}

/** The profile from which an image must be converted, or null if it is sRGB or does not say. */
export function sourceProfile(info: ImageInfo): IccFile | null {
  const codes = Array.isArray(info.cicp) ? (info.cicp as number[]) : null;
  const bytes = isBytesLike(info.icc_profile) ? asBytes(info.icc_profile, "icc_profile") : null;
  if (bytes?.length && !(codes && info.cicpFirst === true)) return embeddedProfile(bytes);
  if (codes) return profileOfCodes(codes);
  return info.srgb === undefined ? profileOfPngChunks(info.gamma, info.chromaticity) : null;
}
