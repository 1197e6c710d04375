export { Direction, Flags, Intent } from "./constants.ts";
export * as core from "./core.ts";
export { PyCMSError } from "./errors.ts";
export {
  applyTransform,
  buildProofTransform,
  buildProofTransform as buildProofTransformFromOpenProfiles,
  buildTransform,
  buildTransform as buildTransformFromOpenProfiles,
  profileToProfile,
} from "./transform-functions.ts";
export { ImageCmsProfile, type ProfileSource } from "./profile.ts";
export * from "./profile-functions.ts";
export { isSRGB, toSRGB } from "./srgb/index.ts";
export { ImageCmsTransform } from "./transform.ts";
