import { divide255, type Mode, type Pixels } from "@pillow-ts/core";
import { RUN, type RunSink } from "@pillow-ts/raster";
import { mixWords } from "../mix.ts";
import { RowCursor } from "../row-cursor.ts";

/** Lays ink on one packed pixel. `share` is its coverage times its opacity, from 0 to 255. */
type Mixer = (under: number, ink: number, share: number) => number;

export const OPAQUE = 0xff << 24;
const floats = new Float32Array(2);
const floatBits = new Int32Array(floats.buffer);

const mixNumbers: Mixer = (under, ink, share) => Math.round(under + ((ink - under) * share) / 255);
const swapBytes = (value: number): number => ((value & 255) << 8) | ((value >> 8) & 255);
/** Where values have no in-between, a pixel is drawn if half of it is covered. */
const choose: Mixer = (under, ink, share) => (share >= 128 ? ink : under);

/** Source-over for straight alpha, where the colour under a clear pixel must not show. */
const composite: Mixer = (under, ink, share) => {
  const alpha = share * 255 + (under >>> 24) * (255 - share);
  if (alpha === 0) return under;
  const weight = ((share * 255 * 255) / alpha + 0.5) | 0;
  return (mixWords(under, ink, weight) & ~OPAQUE) | (divide255(alpha) << 24);
};

const compositePremultiplied: Mixer = (under, ink, share) =>
  mixWords(under, 0, divide255(share * (ink >>> 24))) + mixWords(0, ink, share);

const MIXERS: Partial<Record<Mode, Mixer>> = {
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

/** Blends one ink into pixels by their coverage. */
export class Brush extends RowCursor implements RunSink {
  #ink = 0;
  #opacity = 255;
  /** Null where every byte is simply mixed. */
  readonly #mixer: Mixer | null;

  constructor(pixels: Pixels) {
    super(pixels);
    this.#mixer = MIXERS[pixels.mode] ?? null;
  }

  /** Takes an ink. On an RGB image, its last byte is an opacity. */
  dip(ink: number): this {
    const isStraight = this.#mixer === composite || this.pixels.mode === "RGB";
    this.#opacity = isStraight ? ink >>> 24 : 255;
    this.#ink = isStraight ? ink | OPAQUE : ink;
    return this;
  }

  /** Whether the ink hides what it fully covers. */
  get isOpaque(): boolean {
    return (this.#mixer === compositePremultiplied ? this.#ink >>> 24 : this.#opacity) === 255;
  }

  paint(runs: Int32Array, start: number, end: number): void {
    const ink = this.#ink;
    const opacity = this.#opacity;
    const isOpaque = this.isOpaque;
    const { pixelSize } = this.pixels;
    const mixer = this.#mixer;
    for (let run = start; run < end; run += RUN) {
      const first = this.seek(runs[run + 1]) + runs[run];
      const stop = first + runs[run + 2];
      const share = divide255(runs[run + 3] * opacity);
      const { words, bytes } = this;
      const hides = isOpaque && share === 255;
      if (pixelSize === 4) {
        if (hides && stop - first > 1) words.fill(ink, first, stop);
        else if (hides) words[first] = ink;
        else if (mixer) for (let at = first; at < stop; at++) words[at] = mixer(words[at], ink, share);
        else for (let at = first; at < stop; at++) words[at] = mixWords(words[at], ink, share);
      } else if (pixelSize === 1) {
        if (hides && stop - first > 1) bytes.fill(ink, first, stop);
        else if (mixer) for (let at = first; at < stop; at++) bytes[at] = mixer(bytes[at], ink, share);
        else for (let at = first; at < stop; at++) bytes[at] = mixWords(bytes[at], ink, share);
      } else if (mixer) {
        for (let at = 2 * first; at < 2 * stop; at += 2) {
          const value = mixer(bytes[at] | (bytes[at + 1] << 8), ink, share);
          bytes[at] = value;
          bytes[at + 1] = value >> 8;
        }
      }
    }
  }
}
