import { hasSignature, viewOf } from "@pillow-ts/core/plugin";

/** OS/2's first header, its short second one, and then Windows's five and OS/2's long one. */
export const HEADER_SIZES = [12, 16, 40, 52, 56, 64, 108, 124];

export const isBmp = (prefix: Uint8Array): boolean => hasSignature(prefix, "BM");

export const isDib = (prefix: Uint8Array): boolean =>
  prefix.length >= 4 && HEADER_SIZES.includes(viewOf(prefix).getUint32(0, true));
