import { host, isBytesLike, isPath, readSource, show, type Source, warn } from "@pillow-ts/core";
import { CmsProfile } from "./cms-profile.ts";
import { profile_frombytes, profile_tobytes } from "./open.ts";

/** A profile, or its path, its bytes or an open file. */
export type ProfileSource = Source | CmsProfile | ImageCmsProfile;

function open(source: ProfileSource): CmsProfile {
  if (source instanceof CmsProfile) return source;
  if (source instanceof ImageCmsProfile) return source.profile;
  if (isPath(source) || isBytesLike(source) || typeof source?.read === "function")
    return profile_frombytes(readSource(source));
  throw new TypeError(`a profile must be a path, bytes, a file or a profile object, not ${show(source)}`);
}

function retired(name: string, successor: string): null {
  warn(`ImageCmsProfile.${name} is always null; use ImageCms.${successor}`, "DeprecationWarning");
  return null;
}

/** An ICC profile. */
export class ImageCmsProfile {
  /** Its attributes. */
  readonly profile: CmsProfile;
  /** The path from which it was read, if any. */
  readonly filename: string | null;

  constructor(profile: ProfileSource) {
    this.profile = open(profile);
    this.filename = isPath(profile) ? host.toPath(profile) : null;
  }

  /** @deprecated Use `getProfileName`. */
  get product_name(): null {
    return retired("product_name", "getProfileName");
  }

  /** @deprecated Use `getProfileInfo`. */
  get product_info(): null {
    return retired("product_info", "getProfileInfo");
  }

  /** The profile as bytes, for the `icc_profile` option of `save`. */
  tobytes(): Uint8Array {
    return profile_tobytes(this.profile);
  }
}

export const asProfile = (source: ProfileSource): ImageCmsProfile =>
  source instanceof ImageCmsProfile ? source : new ImageCmsProfile(source);
