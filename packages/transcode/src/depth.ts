// Deep grey as I;16 whose range runs from black to white.

import { Image } from "@pillow-ts/core/public";
import { isTagged, numberInTag } from "./tags.ts";

type Range = readonly [black: number, white: number];

const WHITE = 65535;
const [BITS_PER_SAMPLE, GDAL_NO_DATA] = [258, 42113];
/** Floats beyond this mark missing data, as the infinities do. */
const HUGE = 1e38;
/** Samples that stay under this share of a usual range are measurements, and would be too dark in it. */
const LEAST_SHARE = 1 / 4;

export const isDeep = ({ mode }: Image): boolean => mode === "F" || mode.startsWith("I");

function samplesOf({ im, mode, width }: Image, y: number): Float32Array | Int32Array | Uint16Array {
  const { buffer, byteOffset } = im.row(y);
  const Samples = mode === "F" ? Float32Array : mode === "I" ? Int32Array : Uint16Array;
  return new Samples(buffer as ArrayBuffer, byteOffset, width);
}

function extremaOf(im: Image, missing: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let y = 0; y < im.height; y++) {
    const row = samplesOf(im, y);
    for (let x = 0; x < row.length; x++) {
      const sample = row[x];
      if (sample === missing || !(Math.abs(sample) < HUGE)) continue;
      if (sample < low) low = sample;
      if (sample > high) high = sample;
    }
  }
  return low <= high ? [low, high] : [0, 0];
}

/** I and F state no range. They get a usual one if they fill it, and else their own. */
function guessRange(im: Image, missing: number, file: Image): Range {
  const [low, high] = extremaOf(im, missing);
  const usual = im.mode === "F" ? [1, 255, WHITE] : [255, WHITE];
  const white = low >= 0 ? usual.find((level) => high <= level) : undefined;
  // Outside TIFF, I is how 16 bits arrive.
  const isPicture = im.mode === "I" && !isTagged(file);
  if (white && (isPicture || low === high || high >= white * LEAST_SHARE)) return [0, white];
  return low < high ? [low, high] : [Math.min(0, low), Math.abs(high)];
}

function stretch(im: Image, [black, white]: Range, missing: number): Image {
  const result = Image.new("I;16", im.size);
  const scale = WHITE / (white - black);
  for (let y = 0; y < im.height; y++) {
    const [from, to] = [samplesOf(im, y), samplesOf(result, y)];
    for (let x = 0; x < from.length; x++) {
      if (from[x] !== missing) to[x] = Math.min(WHITE, Math.max(0, (from[x] - black) * scale + 0.5));
    }
  }
  result.info = { ...im.info };
  return result;
}

/** `im` is the current frame of `file`, or a part of it. Missing samples become black. */
export function toFullRange(im: Image, file: Image): Image {
  if (im.mode === "I" || im.mode === "F") {
    const stated = numberInTag(file, GDAL_NO_DATA);
    const missing = im.mode === "F" ? Math.fround(stated) : stated;
    return stretch(im, guessRange(im, missing, file), missing);
  }
  const native = im.mode === "I;16" ? im : im.convert("I").convert("I;16");
  const white = 2 ** numberInTag(file, BITS_PER_SAMPLE) - 1;
  const isNarrow = white < WHITE && extremaOf(native, NaN)[1] <= white;
  return isNarrow ? stretch(native, [0, white], NaN) : native;
}
