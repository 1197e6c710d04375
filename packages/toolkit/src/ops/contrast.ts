import {
  type Args,
  bind,
  checkImage,
  checkInteger,
  checkNumbers,
  clampByte,
  type Image,
  IndexError,
  isSequence,
  modulo,
} from "@pillow-ts/core";
import { withConverted } from "./converted.ts";
import { applyTables, byBand, tabulate } from "./tables.ts";

interface AutocontrastOptions {
  /** The percentage of pixels to disregard at each end, or at the dark and the bright end. By default 0. */
  cutoff?: number | readonly [dark: number, bright: number];
  /** Levels to disregard, such as that of a background. By default none. */
  ignore?: number | ArrayLike<number> | null;
  /** Only the pixels that it selects are measured. By default none. */
  mask?: Image | null;
  /** Stretches all bands alike, by the range of the grey levels. False by default. */
  preserve_tone?: boolean;
}

const AUTOCONTRAST = {
  name: "autocontrast",
  positional: ["cutoff", "ignore", "mask", "preserve_tone"],
} as const;

const total = (counts: readonly number[]): number => counts.reduce((sum, count) => sum + count, 0);

function checkLevel(level: unknown): number {
  const whole = checkInteger(level, "a level to ignore");
  if (whole < -256 || whole > 255) throw new IndexError(`a level to ignore must be 0 to 255, not ${whole}`);
  return whole & 255;
}

/** Takes `percent` of `pixels` away from the start of `counts`. */
function trim(counts: number[], pixels: number, percent: number): number[] {
  let left = Math.round((pixels * percent - modulo(pixels * percent, 100)) / 100);
  return counts.map((count) => {
    const taken = Math.min(left, count);
    left -= taken;
    return count - taken;
  });
}

function stretch(counts: number[], [dark, bright]: readonly number[]): number[] {
  const pixels = total(counts);
  const kept = trim(trim(counts, pixels, dark).reverse(), pixels, bright).reverse();
  const [low, high] = [kept.findIndex(Boolean), kept.findLastIndex(Boolean)];
  if (high <= low) return tabulate((level) => level);
  const gain = 255 / (high - low);
  return tabulate((level) => Math.trunc(clampByte(level * gain - low * gain)));
}

/** Stretches each band of an L or RGB image, so that its darkest level is 0 and its brightest 255. */
export function autocontrast(
  image: Image,
  ...args: Args<AutocontrastOptions, typeof AUTOCONTRAST.positional>
): Image {
  const { cutoff = 0, ignore, mask, preserve_tone } = bind<AutocontrastOptions>(AUTOCONTRAST, args);
  const percents = checkNumbers(typeof cutoff === "number" ? [cutoff, cutoff] : cutoff, 2, "cutoff");
  const ignored = Array.from(isSequence(ignore) ? ignore : ignore == null ? [] : [ignore], checkLevel);
  const measuredMode = preserve_tone ? "L" : checkImage(image).mode;
  const bands = byBand(withConverted(image, measuredMode, (measured) => measured.histogram(mask)));
  for (const counts of bands) for (const level of ignored) counts[level] = 0;
  return applyTables(
    image,
    bands.map((counts) => stretch(counts, percents)),
  );
}

interface EqualizeOptions {
  /** Only the pixels that it selects are measured. By default all are. */
  mask?: Image | null;
}

const EQUALIZE = { name: "equalize", positional: ["mask"] } as const;

function flatten(counts: number[]): number[] {
  const perLevel = Math.floor((total(counts) - (counts.findLast(Boolean) ?? 0)) / 255);
  if (perLevel === 0) return tabulate((level) => level);
  let darker = Math.floor(perLevel / 2);
  return counts.map((count) => {
    const level = Math.floor(darker / perLevel);
    darker += count;
    return level;
  });
}

/** Spreads each band's levels so that they are about equally common. P becomes RGB. */
export function equalize(image: Image, ...args: Args<EqualizeOptions, typeof EQUALIZE.positional>): Image {
  const { mask } = bind<EqualizeOptions>(EQUALIZE, args);
  return withConverted(image, checkImage(image).mode === "P" ? "RGB" : image.mode, (source) =>
    applyTables(source, byBand(source.histogram(mask)).map(flatten)),
  );
}
