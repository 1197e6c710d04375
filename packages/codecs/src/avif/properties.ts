// The boxes that describe an AV1 picture ("AV1 Image File Format", 2.2 and 4).

import { ALPHA_URN } from "../isobmff/picture.ts";
import { fullBox } from "../isobmff/write-boxes.ts";

export const STILL_BRANDS = ["avif", "mif1", "miaf"];
export const SEQUENCE_BRANDS = ["avis", "avif", "msf1", "iso8", "mif1", "miaf"];

/** Flags in the third byte of an "av1C" box. */
const HIGH_DEPTH = 0x40;
const TWELVE_BITS = 0x20;
const MONOCHROME = 0x10;

export const isMonochrome = (av1C: Uint8Array): boolean => (av1C[2] & MONOCHROME) !== 0;

export function depthProperty(av1C: Uint8Array): Uint8Array {
  const depth = av1C[2] & TWELVE_BITS ? 12 : av1C[2] & HIGH_DEPTH ? 10 : 8;
  return fullBox("pixi", [isMonochrome(av1C) ? [1, depth] : [3, depth, depth, depth]]);
}

/** Marks an item ("auxC") or a track ("auxi") as alpha. */
export const alphaProperty = (type: "auxC" | "auxi"): Uint8Array => fullBox(type, [ALPHA_URN, [0]]);
