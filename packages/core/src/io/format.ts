import type { Mode } from "@pillow-ts/pixels";
import { decodeLatin1, isSequence, show } from "@pillow-ts/platform";
import {
  type Accept,
  type DecoderClass,
  type EncoderClass,
  instantiate,
  type OpenFactory,
  registry,
  type SaveHandler,
} from "./registry.ts";

/** The code of a format. */
export interface FormatCodec {
  /** A subclass of `ImageFile.ImageFile`, or a function that returns an instance of one. */
  open?: OpenFactory;
  /** The writer of one frame. */
  save?: SaveHandler;
  /** The writer that `save_all` uses. */
  saveAll?: SaveHandler;
  /** The decoders that its tiles name. */
  decoders?: Readonly<Record<string, DecoderClass>>;
  /** The encoders that its tiles name. */
  encoders?: Readonly<Record<string, EncoderClass>>;
}

/** A file format as one value, for `Image.registerFormats`. */
export interface Format {
  /** The name for `save`, and in `im.format`, such as `"PNG"`. */
  readonly id: string;
  /** With their dots. The usual one comes first. */
  readonly extensions: readonly string[];
  /** The media type, such as `"image/png"`. By default none. */
  readonly mime?: string;
  /**
   * Tests the first 16 bytes; a pattern sees them as Latin-1 text. Null is for a format that has no signature, which
   * is tried after the others. Without this member, the format is not read.
   */
  readonly signature?: RegExp | Accept | null;
  /**
   * A further test, on the first 4,096 bytes as Latin-1 text, for a format whose first 16 tell too little. A file that
   * fails it is not offered to the format, whose code then does not load. By default there is none.
   */
  readonly header?: RegExp;
  /** Without this member, the format is not written. */
  readonly writes?: {
    /** The modes that a file holds without conversion. */
    readonly modes: readonly Mode[];
    /** What several images in one file are. By default it holds one. */
    readonly frames?: "animation" | "pages";
    /** Whether `loop` counts the plays after the first, and is absent for one play. By default it counts all. */
    readonly countsRepeats?: boolean;
    /** Whether the option `append` adds to the file at the destination. By default that is always replaced. */
    readonly appends?: boolean;
    /** The names of its save options, besides `save_all` and `append_images`. */
    readonly options?: readonly string[];
  };
  /** Gives the code. It is called once, when a file of this format is first read or written. */
  readonly load: () => FormatCodec;
}

/** Formats without their code, by the names under which `pillow-ts/formats` exports them. */
export type Catalogue = Readonly<Record<string, Omit<Format, "load">>>;

export function toAccept(signature: RegExp | Accept): Accept {
  return typeof signature === "function"
    ? signature
    : (prefix) => decodeLatin1(prefix).search(signature) >= 0;
}

/** How much of a file a format's `header` sees. */
export const HEADER_BYTES = 4096;

/** Loads a format's code once. A codec that the application has registered under the same name stays. */
function loaderOf(format: Format): () => FormatCodec {
  let codec: FormatCodec | undefined;
  return () => {
    if (codec) return codec;
    codec = format.load();
    addMissing(registry.decoders, codec.decoders);
    addMissing(registry.encoders, codec.encoders);
    return codec;
  };
}

function addMissing<Codec>(known: Map<string, Codec>, added: Readonly<Record<string, Codec>> = {}): void {
  for (const [name, codec] of Object.entries(added)) if (!known.has(name)) known.set(name, codec);
}

const declaredSavers = new WeakSet<SaveHandler>();

function declared(saver: SaveHandler): SaveHandler {
  declaredSavers.add(saver);
  return saver;
}

/** Whether a writer came with the names of its options. One from `register_save` did not. */
export function declaresOptions(saver: SaveHandler): boolean {
  return declaredSavers.has(saver);
}

export function registerFormat(format: Format): void {
  if (typeof format?.id !== "string" || typeof format.load !== "function" || !isSequence(format.extensions)) {
    throw new TypeError(
      `a format is an object with id, extensions and load, as in "pillow-ts/formats"; not ${show(format)}`,
    );
  }
  const { signature, header, writes, extensions, mime } = format;
  const id = format.id.toUpperCase();
  const load = loaderOf(format);
  function part<Name extends keyof FormatCodec>(name: Name): NonNullable<FormatCodec[Name]> {
    const value = load()[name];
    if (!value) throw new ReferenceError(`the code that format ${id} loads has no "${name}"`);
    return value;
  }

  registry.formats.set(id, { ...format, load });
  if (signature !== undefined) {
    registry.openers.set(id, {
      factory: (fp, filename) => instantiate(part("open"), fp, filename),
      accept: signature && toAccept(signature),
      header,
      isFallback: signature === null,
    });
  }
  if (writes)
    registry.savers.set(
      id,
      declared((...args) => part("save")(...args)),
    );
  if (writes?.frames)
    registry.sequenceSavers.set(
      id,
      declared((...args) => part("saveAll")(...args)),
    );
  for (const extension of extensions) registry.extensions.set(extension.toLowerCase(), id);
  if (mime) registry.mimeTypes.set(id, mime);
}

/** Registers formats that yield to any that the application adds, so that its own reader of one still gets the file. */
export function registerFallbacks(formats: readonly Format[]): void {
  for (const format of formats) {
    registerFormat(format);
    const opener = registry.openers.get(format.id);
    if (opener) opener.isFallback = true;
  }
}
