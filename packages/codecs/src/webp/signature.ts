import { hasSignature } from "@pillow-ts/core/plugin";

export function isWebP(prefix: Uint8Array): boolean {
  return (
    hasSignature(prefix, "RIFF") &&
    ["WEBPVP8 ", "WEBPVP8L", "WEBPVP8X"].some((start) => hasSignature(prefix, start, 8))
  );
}
