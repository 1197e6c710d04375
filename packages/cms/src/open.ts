import { asBytes, type BytesLike, checkNumber, readSource, show, ValueError } from "@pillow-ts/core";
import { CmsProfile } from "./cms-profile.ts";
import { emptyLabProfile, labProfile, srgbProfile, xyzProfile } from "./icc/built-in.ts";
import { D50, daylight } from "./icc/colorimetry.ts";
import { IccFile } from "./icc/file.ts";

export type BuiltInSpace = "sRGB" | "LAB" | "XYZ";

/** Reads a profile from a copy of its bytes. */
export const profile_frombytes = (data: BytesLike): CmsProfile =>
  new CmsProfile(new IccFile(asBytes(data, "profile").slice()));

/** Reads a profile from a file. */
export const profile_open = (path: string | URL): CmsProfile => profile_frombytes(readSource(path));

export function checkProfile(profile: unknown): CmsProfile {
  if (profile instanceof CmsProfile) return profile;
  throw new TypeError(`profile must be a CmsProfile, not ${show(profile)}`);
}

/** A profile as the bytes of a file. */
export const profile_tobytes = (profile: CmsProfile): Uint8Array => checkProfile(profile).file.bytes.slice();

/** Makes a standard profile. `colorTemp` is the white of LAB in kelvins; 0, the default, is D50. */
export function createProfile(colorSpace: BuiltInSpace, colorTemp = 0): CmsProfile {
  if (colorSpace === "sRGB") return new CmsProfile(new IccFile(srgbProfile()), "sRGB");
  if (colorSpace === "XYZ") return new CmsProfile(new IccFile(xyzProfile()), "XYZ");
  if (colorSpace !== "LAB")
    throw new ValueError(`cannot create a profile for ${show(colorSpace)}; use "sRGB", "LAB" or "XYZ"`);
  const isDaylight = checkNumber(colorTemp, "colorTemp") > 0;
  if (isDaylight && (colorTemp < 4000 || colorTemp > 25000))
    throw new ValueError(`colorTemp must be from 4000 to 25000 kelvins, not ${colorTemp}`);
  return new CmsProfile(
    new IccFile(labProfile(isDaylight ? daylight(colorTemp) : D50)),
    new IccFile(emptyLabProfile()),
  );
}
