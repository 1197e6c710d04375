import { hasSignature } from "@pillow-ts/core/plugin";

export const isGif = (prefix: Uint8Array): boolean =>
  hasSignature(prefix, "GIF87a") || hasSignature(prefix, "GIF89a");
