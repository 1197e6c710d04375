// The profiles of `createProfile`, with the tags and the names that Little CMS gives them.
import { D50, SRGB_PRIMARIES, type Triple } from "./colorimetry.ts";
import {
  COPYRIGHT,
  fixed,
  powerCurve,
  shorts,
  srgbCurve,
  tag,
  textTag,
  utf16,
  whiteTags,
  words,
  writeProfile,
  writeRgbProfile,
  zeros,
} from "./write.ts";

export const srgbProfile = (): Uint8Array =>
  writeRgbProfile("sRGB built-in", SRGB_PRIMARIES, srgbCurve(), new Date());

export function xyzProfile(): Uint8Array {
  const line = powerCurve(1);
  return writeProfile(
    { version: 0x04400000, kind: "abstXYZ XYZ ", created: new Date() },
    {
      desc: textTag("XYZ identity built-in"),
      cprt: textTag(COPYRIGHT),
      ...whiteTags(D50),
      A2B0: tag("mAB ", [3, 3, 0, 0], words(32, 0, 0, 0, 0), line, line, line),
    },
  );
}

export function labProfile(white: Triple): Uint8Array {
  const name = "Lab identity built-in\0";
  const lines = shorts(0, 65535, 0, 65535, 0, 65535);
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
    [4, 2, 1].map((bit) => (corner & bit ? 65535 : 0)),
  );
  const identity = fixed(1, 0, 0, 0, 1, 0, 0, 0, 1);
  return writeProfile(
    { version: 0x02100000, kind: "abstLab Lab ", created: new Date() },
    {
      desc: tag("desc", words(name.length), name, words(0, name.length), utf16(name), zeros(70)),
      cprt: tag("text", COPYRIGHT, zeros(1)),
      ...whiteTags(white),
      A2B0: tag("mft2", [3, 3, 2, 0], identity, shorts(2, 2), lines, shorts(...corners), lines),
    },
  );
}

/**
 * What Little CMS is given in place of `labProfile`. It skips the table of a LAB profile that it made itself, but
 * would round through the same table in a file. This one has no steps at all.
 */
export const emptyLabProfile = (): Uint8Array =>
  writeProfile(
    { version: 0x02100000, kind: "abstLab Lab " },
    { ...whiteTags(D50), A2B0: tag("mAB ", [3, 3, 0, 0], zeros(20)) },
  );
