// Whether a picture keeps its colour space, or becomes sRGB.

import { ImageCms } from "@pillow-ts/cms";
import { decodeLatin1 } from "@pillow-ts/core/plugin";
import { Image } from "@pillow-ts/core/public";
import { isDeep } from "./depth.ts";
import type { Request } from "./request.ts";
import type { Target } from "./target.ts";

/** Display P3, Adobe RGB and their kin take under 1 KB. Profiles with tables take up to megabytes. */
const SMALL_PROFILE_BYTES = 4096;

export const isGrey = ({ mode }: Image): boolean =>
  mode !== "P" && mode !== "PA" && Image.getmodebase(mode) === "L";
const isForPrint = ({ mode }: Image): boolean => mode === "CMYK" || mode === "LAB";

/** Whether the samples need no conversion, whatever their depth. */
function isPlain(im: Image): boolean {
  if (!isDeep(im)) return ImageCms.isSRGB(im);
  return ImageCms.isSRGB(Object.assign(Image.new("L", [1, 1]), { info: im.info }));
}

/** Whether grey stays grey in the file, and colour colour. A profile is for one or the other. */
function keepsBands(im: Image, { id, modes }: Target, { saveOptions: { subsampling } }: Request): boolean {
  if (id === "AVIF" && subsampling != null && (subsampling === "4:0:0") !== isGrey(im)) return false;
  if (isGrey(im)) return modes.includes(im.has_transparency_data ? "LA" : "L");
  return modes.includes("RGB") || modes.includes("RGBA") || modes.includes("P");
}

function mayKeepProfile(im: Image, target: Target, request: Request): boolean {
  const { metadata } = request;
  if (!target.options.includes("icc_profile") || im.info.cicpFirst === true) return false;
  if (isForPrint(im)) return target.modes.includes(im.mode) && metadata?.includes("profile") === true;
  const profile = im.info.icc_profile;
  if (!profile?.length || !keepsBands(im, target, request)) return false;
  if (metadata) return metadata.includes("profile");
  if (profile.length > SMALL_PROFILE_BYTES) return false;
  // A profile with colour codes may be HDR, which few viewers show from 8 bits.
  const text = decodeLatin1(profile);
  return text.startsWith(isGrey(im) ? "GRAY" : "RGB ", 16) && !text.includes("cicp") && !isPlain(im);
}

/**
 * The picture in colours that the target shows rightly. Only if it keeps its colour space does `info` keep the
 * profile. A background is given in sRGB, so a picture that gets one is converted.
 */
export function settleColors(im: Image, target: Target, request: Request, getsBackground: boolean): Image {
  if (!getsBackground && mayKeepProfile(im, target, request)) return im;
  const result = isPlain(im) ? im : ImageCms.toSRGB(im);
  delete result.info.icc_profile;
  return result;
}
