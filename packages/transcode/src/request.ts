// The caller's options, checked before the source is opened.

import { checkNumber, show } from "@pillow-ts/core/plugin";
import { ImageColor, type Size, ValueError } from "@pillow-ts/core/public";
import type { MetadataKind, TranscodeOptions } from "./options.ts";

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

export interface Request {
  /** A free side is Infinity. */
  box: Size | null;
  fit: "inside" | "cover" | "contain";
  enlarge: boolean;
  format: string | null;
  background: Rgba | null;
  /** Null if the caller did not say. */
  metadata: readonly MetadataKind[] | null;
  formats: readonly string[] | null;
  maxPixels: number | null;
  allFrames: boolean | null;
  saveOptions: Record<string, unknown>;
}

const FITS = ["inside", "cover", "contain"] as const;
const KINDS: readonly MetadataKind[] = ["exif", "gps", "xmp", "dpi", "profile", "comment"];

function checkChoice<Choice>(value: unknown, choices: readonly Choice[], name: string): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new ValueError(`${name} must be one of ${choices.map(show).join(", ")}, not ${show(value)}`);
}

function checkBox(size: unknown, fit: string): Size | null {
  const sides: unknown[] = Array.isArray(size) ? size : [size, size];
  if (sides.length !== 2 || !sides.every((side) => side == null || typeof side === "number"))
    throw new TypeError(`size must be a number or [width, height], not ${show(size)}`);
  const [width, height] = sides.map((side) => Math.floor(side ?? Infinity));
  if (!(width >= 1 && height >= 1)) throw new ValueError(`size must be at least 1 pixel, not ${show(size)}`);
  if (fit !== "inside" && width + height === Infinity)
    throw new ValueError(`fit ${show(fit)} needs a size with both sides, not ${show(size)}`);
  return Math.min(width, height) === Infinity ? null : [width, height];
}

function checkBackground(color: unknown): Rgba {
  const bands: unknown = typeof color === "string" ? ImageColor.getrgb(color) : color;
  const isLevel = (band: unknown): boolean =>
    Number.isInteger(band) && Number(band) >= 0 && Number(band) <= 255;
  if (!Array.isArray(bands) || bands.length < 3 || bands.length > 4 || !bands.every(isLevel))
    throw new TypeError(`background must be a colour's name, or 3 or 4 levels to 255, not ${show(color)}`);
  const [red, green, blue, alpha = 255] = bands as number[];
  return [red, green, blue, alpha];
}

function checkMetadata(metadata: unknown): readonly MetadataKind[] {
  if (Array.isArray(metadata)) return metadata.map((kind) => checkChoice(kind, KINDS, "each of metadata"));
  const choice = checkChoice(metadata, ["all", "none", ...KINDS] as const, "metadata, unless it is a list,");
  return choice === "all" ? KINDS : choice === "none" ? [] : [choice];
}

export function checkOptions(options: TranscodeOptions): Request {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new TypeError(`options of transcode() go by name, as in { size: 400 }; not ${show(options)}`);
  const { size, fit, enlarge, format, background, metadata, formats, maxPixels, save_all, ...rest } = options;
  if (format != null && typeof format !== "string")
    throw new TypeError(`format must be a name such as "PNG", not ${show(format)}`);
  if (maxPixels != null && !(checkNumber(maxPixels, "maxPixels") >= 1))
    throw new ValueError(`maxPixels must be at least 1, not ${maxPixels}`);
  const checkedFit = checkChoice(fit ?? "inside", FITS, "fit");
  return {
    box: checkBox(size, checkedFit),
    fit: checkedFit,
    enlarge: Boolean(enlarge),
    format: format ?? null,
    background: background == null ? null : checkBackground(background),
    metadata: metadata == null ? null : checkMetadata(metadata),
    formats: formats ?? null,
    maxPixels: maxPixels ?? null,
    allFrames: save_all == null ? null : Boolean(save_all),
    saveOptions: Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined)),
  };
}
