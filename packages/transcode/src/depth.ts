// Samples whose range is not that of their mode, brought into one that runs from black to white.

import { ExifTags, Image } from "@pillow-ts/core/public";
import { isTagged, numberInTag } from "./tags.ts";

type Range = readonly [black: number, white: number];

const WHITE = 65535;
const { BitsPerSample, PhotometricInterpretation, SampleFormat } = ExifTags.Base;
const GDAL_NO_DATA = 42113;
const WHITE_IS_ZERO = 0;
const SIGNED = 2;
const FLOAT = 3;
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

/** Samples that state no range get a usual one if they fill it, and else their own. */
function guessRange([low, high]: Range, usual: readonly number[], isPicture = false): Range {
  const white = low >= 0 ? usual.find((level) => high <= level) : undefined;
  if (white && (isPicture || low === high || high >= white * LEAST_SHARE)) return [0, white];
  return low < high ? [low, high] : [Math.min(0, low), Math.abs(high)];
}

const isUnsigned = (file: Image): boolean =>
  isTagged(file) && ![SIGNED, FLOAT].includes(numberInTag(file, SampleFormat));

function rangeOfMeasurements(im: Image, missing: number, file: Image): Range {
  const usual = im.mode === "F" ? [1, 255, WHITE] : [255, WHITE];
  if (isUnsigned(file)) usual.push(2 ** numberInTag(file, BitsPerSample));
  // Outside TIFF, I is how 16 bits arrive.
  const [low, high] = guessRange(extremaOf(im, missing), usual, im.mode === "I" && !isTagged(file));
  return numberInTag(file, PhotometricInterpretation) === WHITE_IS_ZERO ? [high, low] : [low, high];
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

/** Bands of eight bits hold signed samples with the sign as their highest bit. */
function fromSignedLevels(im: Image, file: Image): Image {
  const bands = im.getbands();
  const counts = im.histogram();
  const valueOf = (level: number): number => (level << 24) >> 24;
  // Wider samples have lost their low bits, so many values share the level of the mark.
  const missing = numberInTag(file, BitsPerSample) === 8 ? numberInTag(file, GDAL_NO_DATA) : NaN;
  const isMissing = (level: number): boolean => valueOf(level) === missing;
  const used = [...Array(256).keys()]
    .filter(
      (level) => !isMissing(level) && bands.some((band, i) => band !== "A" && counts[256 * i + level] > 0),
    )
    .map(valueOf);
  const [black, white] = guessRange([Math.min(...used), Math.max(...used)], [127]);
  const color = (level: number): number =>
    isMissing(level) ? 0 : (valueOf(level) - black) / (white - black);
  // A negative alpha comes from a writer that took its samples for unsigned.
  const alpha = (level: number): number => level / 127;
  return im.point(
    bands.flatMap((band) =>
      Array.from({ length: 256 }, (_, level) => {
        const share = band === "A" ? alpha(level) : color(level);
        return Math.round(255 * Math.min(1, Math.max(0, share) || 0));
      }),
    ),
  );
}

/** Mode I takes the upper half of unsigned 32 bits for negative. */
function fromUnsignedWords(im: Image): Image {
  const result = Image.new("F", im.size);
  for (let y = 0; y < im.height; y++) {
    const { buffer, byteOffset } = im.im.row(y);
    samplesOf(result, y).set(new Uint32Array(buffer, byteOffset, im.width));
  }
  result.info = { ...im.info };
  return result;
}

/** The current frame of `file`, with the sign that the file gives its samples where their mode has the other one. */
export function withTrueSign(im: Image, file: Image): Image {
  if (im.mode === "I") return isUnsigned(file) && extremaOf(im, NaN)[0] < 0 ? fromUnsignedWords(im) : im;
  const hasSignedLevels = numberInTag(file, SampleFormat) === SIGNED && /^(LA?|RGBA?|CMYK)$/.test(im.mode);
  return hasSignedLevels ? fromSignedLevels(im, file) : im;
}

/** `im` is the current frame of `file`, or a part of it. Missing samples become black. */
export function toFullRange(im: Image, file: Image): Image {
  if (im.mode === "I" || im.mode === "F") {
    const stated = numberInTag(file, GDAL_NO_DATA);
    const missing = im.mode === "F" ? Math.fround(stated) : stated;
    return stretch(im, rangeOfMeasurements(im, missing, file), missing);
  }
  const native = im.mode === "I;16" ? im : im.convert("I").convert("I;16");
  const white = 2 ** numberInTag(file, BitsPerSample) - 1;
  const isNarrow = white < WHITE && extremaOf(native, NaN)[1] <= white;
  return isNarrow ? stretch(native, [0, white], NaN) : native;
}
