import { hasSignature } from "@pillow-ts/core/plugin";

export const isJpeg = (prefix: Uint8Array): boolean => hasSignature(prefix, "\xff\xd8\xff");
