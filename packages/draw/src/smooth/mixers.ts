import { divide255, type Mode } from "@pillow-ts/core";
import { mixWords } from "../mix.ts";

/** Lays ink on one packed pixel. `share` is its coverage times its opacity, from 0 to 255. */
export type Mixer = (under: number, ink: number, share: number) => number;

export const OPAQUE = 0xff << 24;
const floats = new Float32Array(2);
const floatBits = new Int32Array(floats.buffer);

const mixNumbers: Mixer = (under, ink, share) => Math.round(under + ((ink - under) * share) / 255);
const swapBytes = (value: number): number => ((value & 255) << 8) | ((value >> 8) & 255);
/** Where values have no in-between, a pixel is drawn if half of it is covered. */
const choose: Mixer = (under, ink, share) => (share >= 128 ? ink : under);

/** Source-over for straight alpha, where the colour under a clear pixel must not show. */
export const composite: Mixer = (under, ink, share) => {
  const alpha = share * 255 + (under >>> 24) * (255 - share);
  if (alpha === 0) return under;
  const weight = ((share * 255 * 255) / alpha + 0.5) | 0;
  return (mixWords(under, ink, weight) & ~OPAQUE) | (divide255(alpha) << 24);
};

export const compositePremultiplied: Mixer = (under, ink, share) =>
  mixWords(under, 0, divide255(share * (ink >>> 24))) + mixWords(0, ink, share);

/** The modes in which mixing each byte would be wrong. */
export const MIXERS: Partial<Record<Mode, Mixer>> = {
  "1": choose,
  P: choose,
  PA: choose,
  LA: composite,
  RGBA: composite,
  La: compositePremultiplied,
  RGBa: compositePremultiplied,
  I: mixNumbers,
  "I;16": mixNumbers,
  "I;16L": mixNumbers,
  "I;16N": mixNumbers,
  "I;16B": (under, ink, share) => swapBytes(mixNumbers(swapBytes(under), swapBytes(ink), share)),
  F: (under, ink, share) => {
    floatBits[0] = under;
    floatBits[1] = ink;
    floats[0] += ((floats[1] - floats[0]) * share) / 255;
    return floatBits[0];
  },
};
