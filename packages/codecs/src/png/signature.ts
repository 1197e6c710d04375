import { hasSignature } from "@pillow-ts/core/plugin";

export const SIGNATURE = "\x89PNG\r\n\x1a\n";

export const isPng = (prefix: Uint8Array): boolean => hasSignature(prefix, SIGNATURE);
