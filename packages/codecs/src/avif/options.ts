import { show } from "@pillow-ts/core/plugin";
import { type Image, type SequenceSaveOptions, type Size, ValueError } from "@pillow-ts/core/public";
import { type EncoderSettings, SUBSAMPLINGS } from "./libavif.ts";

export interface AvifSaveOptions extends SequenceSaveOptions {
  /** From 0 to 100, by default 75. At 100 with `"4:4:4"`, the file is lossless. */
  quality?: number;
  /** By default `"4:0:0"` for grey images without alpha, and `"4:2:0"` for the rest. */
  subsampling?: "4:0:0" | "4:2:0" | "4:2:2" | "4:4:4";
  /** From 0 (slowest, smallest) to 10. By default 6. */
  speed?: number;
  /** An upper limit, which is always kept: the encoder has one thread. By default no limit. */
  max_threads?: number;
  /** The range of the YUV samples. By default `"full"`. */
  range?: "full" | "limited";
  /** The only encoder is libaom. By default `"auto"`. */
  codec?: "auto" | "aom";
  /** The base 2 logarithm of the number of rows of tiles, from 0 to 6. By default 0. */
  tile_rows?: number;
  /** The same for columns. By default 0. */
  tile_cols?: number;
  /** Chooses up to 8 tiles, which viewers decode in parallel. By default true, unless tiles are given. */
  autotiling?: boolean;
  /** Stores colours multiplied by their alpha. By default false. */
  alpha_premultiplied?: boolean;
  /**
   * libaom's `sharpness`, `denoise-noise-level`, `enable-chroma-deltaq` and `tune=ssim`, as an object or as pairs.
   * By default none.
   */
  advanced?: Readonly<Record<string, string>> | readonly (readonly [string, string])[] | null;
  /** By default `info.icc_profile`. */
  icc_profile?: Uint8Array | null;
  /** Its orientation is stored as AVIF's own turn and mirror. By default none. */
  exif?: Image.Exif | Uint8Array | null;
  /** By default none. */
  xmp?: Uint8Array | string | null;
  /** Milliseconds for every frame, or for each. By default each frame's `info.duration`, or 0. */
  duration?: number | readonly number[];
  /** How often a sequence plays, where 0 is for ever. By default as often as the image does, or for ever. */
  loop?: number | null;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    AVIF: AvifSaveOptions;
  }
}

export interface Settings {
  encoder: EncoderSettings;
  isLimited: boolean;
  isPremultiplied: boolean;
}

const SMALLEST_TILE_AREA = 512 * 512;

function checkUpTo(value: unknown, most: number, name: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new ValueError(`${name} must be an integer from 0 to ${most}, not ${show(value)}`);
}

/** Pillow takes the nearest valid value for some options. */
function clampTo(value: unknown, most: number, name: string): number {
  return checkUpTo(typeof value === "number" ? Math.min(Math.max(value, 0), most) : value, most, name);
}

function choose(value: unknown, choices: readonly unknown[], name: string): number {
  if (choices.includes(value)) return choices.indexOf(value);
  throw new ValueError(`AVIF's ${name} must be one of ${show(choices)}, not ${show(value)}`);
}

/** Halves the longer side of the tiles, up to three times. */
function autoTiles([width, height]: Size): [rows: number, columns: number] {
  let [rows, columns] = [0, 0];
  while (rows + columns < 3 && width * height >= SMALLEST_TILE_AREA << (rows + columns + 1)) {
    if (height >> rows > width >> columns) rows++;
    else columns++;
  }
  return [rows, columns];
}

function applyAdvanced(encoder: EncoderSettings, advanced: unknown): void {
  if (typeof advanced !== "object" || advanced === null)
    throw new ValueError(`advanced must be an object or a list of pairs, not ${show(advanced)}`);
  for (const pair of Symbol.iterator in advanced
    ? (advanced as Iterable<unknown>)
    : Object.entries(advanced)) {
    const [key, value] = Array.isArray(pair) ? (pair as unknown[]) : [];
    if (typeof key !== "string" || typeof value !== "string")
      throw new ValueError(`each of advanced must be a name and a value, both strings, not ${show(pair)}`);
    const name = key.replace(/^(color|c):/, "");
    choose(name, ["sharpness", "denoise-noise-level", "enable-chroma-deltaq", "tune"], "advanced option");
    if (name === "sharpness") encoder.sharpness = checkUpTo(Number(value), 7, key);
    if (name === "denoise-noise-level") encoder.denoiseLevel = checkUpTo(Number(value), 50, key);
    if (name === "enable-chroma-deltaq") encoder.chromaDeltaQ = checkUpTo(Number(value), 1, key) === 1;
    // This build of libavif tunes for SSIM whatever it is told.
    if (name === "tune") choose(value, ["ssim"], "tune, in this build of the encoder,");
  }
}

export function settingsOf(options: AvifSaveOptions, size: Size, isGrey: boolean): Settings {
  choose(options.codec ?? "auto", ["auto", "aom"], "codec");
  const rows = clampTo(options.tile_rows ?? 0, 6, "tile_rows");
  const columns = clampTo(options.tile_cols ?? 0, 6, "tile_cols");
  const [tileRowsLog2, tileColsLog2] =
    (options.autotiling ?? rows + columns === 0) ? autoTiles(size) : [rows, columns];
  const encoder: EncoderSettings = {
    quality: checkUpTo(options.quality ?? 75, 100, "quality"),
    speed: clampTo(options.speed ?? 6, 10, "speed"),
    subsample: choose(options.subsampling ?? (isGrey ? "4:0:0" : "4:2:0"), SUBSAMPLINGS, "subsampling"),
    tileRowsLog2,
    tileColsLog2,
    sharpness: 0,
    denoiseLevel: 0,
    chromaDeltaQ: false,
  };
  applyAdvanced(encoder, options.advanced ?? []);
  const isLimited = choose(options.range ?? "full", ["full", "limited"], "range") === 1;
  // The library's lossless mode stores RGB, which has no limited range.
  if (isLimited && SUBSAMPLINGS[encoder.subsample] === "4:4:4")
    encoder.quality = Math.min(encoder.quality, 99);
  return { encoder, isLimited, isPremultiplied: Boolean(options.alpha_premultiplied) };
}
