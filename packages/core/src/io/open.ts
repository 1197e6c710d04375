import { isMode } from "@pillow-ts/pixels";
import {
  type Args,
  type BinaryReader,
  bind,
  decodeLatin1,
  KeyError,
  openSource,
  show,
  showPath,
  type Source,
  UnidentifiedImageError,
  ValueError,
  warn,
} from "@pillow-ts/platform";
import { checkPixelLimit } from "../limits.ts";
import { settings } from "../settings.ts";
import { describeForeignFormat } from "./foreign-formats.ts";
import { formatsNamed } from "./format-names.ts";
import { HEADER_BYTES } from "./format.ts";
import type { ImageFile } from "./image-file.ts";
import { Refusals } from "./refusals.ts";
import { instantiate, type OpenFactory, readableFormats, registry } from "./registry.ts";
import { adviseOnFile, adviseOnName } from "./unregistered.ts";

export interface OpenOptions {
  /** It can only be `"r"`, the default. */
  mode?: "r";
  /** The formats to try, in order, by name or by media type. By default, all. */
  formats?: readonly string[] | null;
}

const OPEN = { name: "open", positional: ["mode", "formats"] } as const;
export type OpenArgs = Args<OpenOptions, typeof OPEN.positional>;

export function open(source: Source, args: OpenArgs, name?: string): ImageFile {
  const { mode = "r", formats = null } = bind<OpenOptions>(OPEN, args);
  if (mode !== "r")
    throw new ValueError(`open only reads, so its mode is "r", not ${show(mode)}; use convert() for "RGB"`);
  if (formats !== null && !(Array.isArray(formats) && formats.every((name) => typeof name === "string"))) {
    throw new TypeError(`formats must be an array of names, not ${show(formats)}`);
  }
  const { fp, filename, close } = openSource(source);
  try {
    const im = identify(
      fp,
      name ?? filename,
      formats && formats.flatMap((format) => formatsNamed(format, registry.openers)),
    );
    im.closeSource = close;
    return im;
  } catch (error) {
    close?.();
    throw error;
  }
}

/** Tries each format, given by its id, on a file, and returns the first image that opens. */
export function identify(fp: BinaryReader, filename: string, formats: readonly string[] | null): ImageFile {
  fp.seek(0);
  const prefix = fp.read(16);
  const refusals = new Refusals();
  let start: string | undefined;
  const passes = (header?: RegExp): boolean =>
    !header || (start ??= decodeLatin1(readStart(fp))).search(header) >= 0;
  for (const format of formats ?? readableFormats()) {
    const opener = registry.openers.get(format);
    if (!opener) {
      throw new KeyError(
        adviseOnName(format) ?? `unknown format ${show(format)}; use ${readableFormats().join(", ")}`,
      );
    }
    try {
      const verdict = opener.accept?.(prefix) ?? true;
      if (typeof verdict === "string") refusals.reasons.push(verdict);
      else if (verdict && passes(opener.header)) return readHeader(opener.factory, fp, filename);
    } catch (error) {
      refusals.note(format, error);
    }
  }
  if (settings.warnPossibleFormats) for (const attempt of refusals.attempts) warn(attempt);
  const name = filename ? showPath(filename) : "the data";
  throw new UnidentifiedImageError(
    `no format can open ${name}: ${explain(fp, refusals, formats)}`,
    refusals.errorOptions,
  );
}

function readStart(fp: BinaryReader): Uint8Array {
  fp.seek(0);
  return fp.read(HEADER_BYTES);
}

function readHeader(factory: OpenFactory, fp: BinaryReader, filename: string): ImageFile {
  fp.seek(0);
  const im = instantiate(factory, fp, filename);
  // A function may have read the header already, to choose between classes.
  if (!isMode(im.mode)) im._open();
  im.afterOpen();
  if (!isMode(im.mode) || !(im.width > 0 && im.height > 0)) {
    throw new SyntaxError(`its header gives mode ${show(im.mode)} and size ${show(im.size)}`);
  }
  checkPixelLimit(im.width, im.height);
  return im;
}

function explain(fp: BinaryReader, { reasons, faults }: Refusals, formats: readonly string[] | null): string {
  if (faults.length + reasons.length > 0) return [...faults, ...reasons].join("; ");
  const start = readStart(fp);
  if (start.length === 0) return "it is empty";
  const advice = formats ? null : adviseOnFile(start);
  if (advice) return advice;
  const look = describeForeignFormat(start.subarray(0, 1024));
  const readable = (formats ?? readableFormats()).join(", ");
  return look ? `it looks like ${look}. The formats read are ${readable}` : `it is none of ${readable}`;
}
