import type { Mode } from "@pillow-ts/pixels";
import { type BinaryReader, type BinaryWriter, OSError, show } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import type { PyDecoder, PyEncoder } from "./codec.ts";
import type { Format } from "./format.ts";
import type { ImageFile } from "./image-file.ts";
import { RawDecoder, RawEncoder } from "./raw-codec.ts";
import { unopened } from "./unopened.ts";

/** A subclass of `ImageFile`, or a function that returns an instance of one. */
export type OpenFactory =
  | (new (fp: BinaryReader, filename: string) => ImageFile)
  | ((fp: BinaryReader, filename: string) => ImageFile);

/** Sees the first 16 bytes. A string means no, and explains why if no other format takes the file. */
export type Accept = (prefix: Uint8Array) => boolean | string;

/**
 * Writes an image. Its options are in `im.encoderinfo`. With the option `append`, a format that `appends` gets the
 * bytes that the destination holds as `existing`, and writes what is to follow them.
 */
export type SaveHandler = (im: Image, fp: BinaryWriter, filename: string, existing?: Uint8Array) => void;

export type DecoderClass = new (mode: Mode, ...args: unknown[]) => PyDecoder;
export type EncoderClass = new (mode: Mode, ...args: unknown[]) => PyEncoder;

/** Formats are keyed by their upper-case names, and extensions are lower case with their dot. */
export const registry = {
  formats: new Map<string, Format>(),
  openers: new Map<
    string,
    { factory: OpenFactory; accept: Accept | null; header?: RegExp; isFallback?: boolean }
  >(),
  savers: new Map<string, SaveHandler>(),
  sequenceSavers: new Map<string, SaveHandler>(),
  extensions: new Map<string, string>(),
  mimeTypes: new Map<string, string>(),
  decoders: new Map<string, DecoderClass>([["raw", RawDecoder]]),
  encoders: new Map<string, EncoderClass>([["raw", RawEncoder]]),
};

/** The formats that `open` tries: in the order of registration, with fallbacks last, and of those the blind ones. */
export function readableFormats(): string[] {
  const ranks: string[][] = [[], [], []];
  for (const [id, { isFallback, accept }] of registry.openers)
    ranks[!isFallback ? 0 : accept ? 1 : 2].push(id);
  return ranks.flat();
}

export function instantiate(factory: OpenFactory, fp: BinaryReader, filename: string): ImageFile {
  const isClass = typeof (factory.prototype as Partial<ImageFile> | undefined)?._open === "function";
  return unopened(() =>
    isClass
      ? new (factory as new (fp: BinaryReader, filename: string) => ImageFile)(fp, filename)
      : (factory as (fp: BinaryReader, filename: string) => ImageFile)(fp, filename),
  );
}

function create<Codec extends PyDecoder | PyEncoder>(
  classes: Map<string, new (mode: Mode, ...args: unknown[]) => Codec>,
  name: string,
  mode: Mode,
  args: unknown,
): Codec {
  // `frombytes` may name a codec whose format has not been needed yet.
  if (!classes.has(name)) [...registry.formats.values()].some(({ load }) => load() && classes.has(name));
  const Codec = classes.get(name);
  if (!Codec)
    throw new OSError(`codec ${show(name)} is not available; use one of ${[...classes.keys()].join(", ")}`);
  const list: unknown[] = Array.isArray(args) ? args : args == null ? [] : [args];
  const codec = new Codec(mode, ...list);
  codec.init(list);
  return codec;
}

export function createDecoder(name: string, mode: Mode, args: unknown): PyDecoder {
  return create(registry.decoders, name, mode, args);
}

export function createEncoder(name: string, mode: Mode, args: unknown): PyEncoder {
  return create(registry.encoders, name, mode, args);
}
