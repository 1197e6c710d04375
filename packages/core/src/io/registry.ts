import { show } from "../arguments/check.ts";
import { OSError } from "../errors.ts";
import type { Image } from "../image.ts";
import type { Mode } from "../modes/layout.ts";
import type { PyDecoder, PyEncoder } from "./codec.ts";
import type { ImageFile } from "./image-file.ts";
import { RawDecoder, RawEncoder } from "./raw-codec.ts";
import type { BinaryReader, BinaryWriter } from "./streams.ts";

/** A subclass of `ImageFile`, or a function that returns an instance of one. */
export type OpenFactory =
  | (new (fp: BinaryReader, filename: string) => ImageFile)
  | ((fp: BinaryReader, filename: string) => ImageFile);

/** Sees the first 16 bytes. A string means no, and explains why if no other format takes the file. */
export type Accept = (prefix: Uint8Array) => boolean | string;

/** Writes an image. Its options are in `im.encoderinfo`. */
export type SaveHandler = (im: Image, fp: BinaryWriter, filename: string) => void;

export type DecoderClass = new (mode: Mode, ...args: unknown[]) => PyDecoder;
export type EncoderClass = new (mode: Mode, ...args: unknown[]) => PyEncoder;

/** Formats are keyed by their upper-case names, and extensions are lower case with their dot. */
export const registry = {
  openers: new Map<string, { factory: OpenFactory; accept: Accept | null }>(),
  savers: new Map<string, SaveHandler>(),
  sequenceSavers: new Map<string, SaveHandler>(),
  extensions: new Map<string, string>(),
  mimeTypes: new Map<string, string>(),
  decoders: new Map<string, DecoderClass>([["raw", RawDecoder]]),
  encoders: new Map<string, EncoderClass>([["raw", RawEncoder]]),
};

function create<Codec extends PyDecoder | PyEncoder>(
  classes: Map<string, new (mode: Mode, ...args: unknown[]) => Codec>,
  name: string,
  mode: Mode,
  args: unknown,
): Codec {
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
