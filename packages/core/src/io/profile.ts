import type { Mode } from "@pillow-ts/pixels";
import { asBytes, decodeLatin1, hasSignature, warn } from "@pillow-ts/platform";
import type { Image } from "../image.ts";

/** The colour spaces that describe a mode's samples, by their names in an ICC header. */
function spacesOf(mode: Mode): string[] {
  if (/^(1|L|LA|La|F|I.*)$/.test(mode)) return ["GRAY"];
  // A YCbCr file's profile describes the RGB that it decodes to.
  return { CMYK: ["CMYK"], LAB: ["Lab"], YCbCr: ["RGB", "YCbr"] }[mode as string] ?? ["RGB"];
}

/**
 * The ICC profile for a file whose samples are stored in `mode`, or null if there is none or it is of another colour
 * space. `profile` is the save option, or the image's own. Dropping one that the caller passed gives a warning.
 * `mode` is by default the image's.
 */
export function profileToEmbed(im: Image, profile: unknown, mode: Mode = im.mode): Uint8Array | null {
  const bytes = profile ? asBytes(profile, "icc_profile") : null;
  if (!bytes?.length) return null;
  const space = decodeLatin1(bytes.subarray(16, 20)).trim();
  if (!hasSignature(bytes, "acsp", 36) || spacesOf(mode).includes(space)) return bytes;
  if (im.encoderinfo.icc_profile === profile) {
    warn(`icc_profile is left out: it describes ${space}, but the file holds mode ${mode}`);
  }
  return null;
}
