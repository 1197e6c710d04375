// The counterpart of Pillow's compiled module.
export { CmsProfile } from "./cms-profile.ts";
export { CmsTransform, buildProofTransform, buildTransform } from "./cms-transform.ts";
export { createProfile, profile_frombytes, profile_open, profile_tobytes } from "./open.ts";

/** The version of Little CMS. */
export const littlecms_version = "2.16";
