import { ImageConstants } from "./constants.ts";
import { type Format, registerFormat } from "./io/format.ts";
import {
  type Accept,
  type DecoderClass,
  type EncoderClass,
  type OpenFactory,
  readableFormats,
  registry,
  type SaveHandler,
} from "./io/registry.ts";

/** The functions of `Image` through which formats plug in. */
export abstract class ImagePlugins extends ImageConstants {
  /** Adds formats: those of `pillow-ts/formats`, or your own. One with the id of another takes its place. */
  static registerFormats(...formats: readonly Format[]): void {
    for (const format of formats) registerFormat(format);
  }

  /**
   * Adds a format that `open` can read. Formats are tried in the order of registration. By default there is no
   * `accept`, and the format is offered every file.
   */
  static register_open(id: string, factory: OpenFactory, accept: Accept | null = null): void {
    registry.openers.set(id.toUpperCase(), { factory, accept });
  }

  /** Adds a format that `save` can write. */
  static register_save(id: string, driver: SaveHandler): void {
    registry.savers.set(id.toUpperCase(), driver);
  }

  /** Adds the writer that `save_all` uses. */
  static register_save_all(id: string, driver: SaveHandler): void {
    registry.sequenceSavers.set(id.toUpperCase(), driver);
  }

  /** Lets `save` choose the format from an extension, given with its dot. */
  static register_extension(id: string, extension: string): void {
    registry.extensions.set(extension.toLowerCase(), id.toUpperCase());
  }

  /** Calls `register_extension` for each extension. */
  static register_extensions(id: string, extensions: Iterable<string>): void {
    for (const extension of extensions) ImagePlugins.register_extension(id, extension);
  }

  /** The format of each extension. */
  static registered_extensions(): Record<string, string> {
    return Object.fromEntries(registry.extensions);
  }

  /** Sets a format's media type. */
  static register_mime(id: string, mimetype: string): void {
    registry.mimeTypes.set(id.toUpperCase(), mimetype);
  }

  /** Names a subclass of `ImageFile.PyDecoder`, for tiles and `frombytes`. */
  static register_decoder(name: string, decoder: DecoderClass): void {
    registry.decoders.set(name, decoder);
  }

  /** Names a subclass of `ImageFile.PyEncoder`, for `ImageFile._save` and `tobytes`. */
  static register_encoder(name: string, encoder: EncoderClass): void {
    registry.encoders.set(name, encoder);
  }

  /** The formats that `open` tries. */
  static get ID(): string[] {
    return readableFormats();
  }

  /** The factory and the test of each format that can be read. Like the tables below, it is a copy. */
  static get OPEN(): Readonly<Record<string, [OpenFactory, Accept | null]>> {
    return Object.fromEntries(
      Array.from(registry.openers, ([id, { factory, accept }]) => [id, [factory, accept]]),
    );
  }

  /** The writer of each format that can be saved. */
  static get SAVE(): Readonly<Record<string, SaveHandler>> {
    return Object.fromEntries(registry.savers);
  }

  /** The writer of each format that can be saved with several frames. */
  static get SAVE_ALL(): Readonly<Record<string, SaveHandler>> {
    return Object.fromEntries(registry.sequenceSavers);
  }

  /** The format of each extension. */
  static get EXTENSION(): Readonly<Record<string, string>> {
    return ImagePlugins.registered_extensions();
  }

  /** The media type of each format. */
  static get MIME(): Readonly<Record<string, string>> {
    return Object.fromEntries(registry.mimeTypes);
  }

  /** Does nothing: importing the package registers its formats. */
  static preinit(): void {}

  /** Does nothing, and so returns false. */
  static init(): boolean {
    return false;
  }
}
