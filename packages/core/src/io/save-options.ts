import type { Relaxed } from "@pillow-ts/platform";
import type { Image } from "../image.ts";

/** Options of every format that can hold several frames. */
export interface SequenceSaveOptions {
  /** Writes all frames of the image, not only the current one. By default true with `append_images`, and else false. */
  save_all?: boolean | null;
  /** Images whose frames follow. By default none. */
  append_images?: Iterable<Image>;
}

/** The type of each format's save options, by its id. A format adds its own through declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the formats fill it
export interface SaveOptionsByFormat {}

/** The build puts the ids of the built-in formats here. */
type BuiltInFormat = never;
type CoreFormat = "BMP" | "DIB" | "GIF" | "JPEG" | "MPO" | "PNG" | "TIFF" | "WEBP";

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type ValuesAt<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;
type Merged<Union> = { [Key in KeysOf<Union>]?: ValuesAt<Union, Key> };
type OptionsOf<Id> = SaveOptionsByFormat[Id & keyof SaveOptionsByFormat];

/** The options of all formats together, for when the path decides the format. */
export type AnySaveOptions = Merged<OptionsOf<string>>;

/** What a plugin's format may take: any name, and the common ones with their usual types. */
type PluginSaveOptions = Merged<OptionsOf<CoreFormat>> & Record<string, unknown>;

/**
 * The options of a format. Their names are checked for BMP, GIF, JPEG, MPO, PNG, TIFF and WebP, and for formats that you
 * declare. Any other id may be a plugin's, with options of its own, so there `save` warns of an unknown name as it runs.
 */
export type SaveOptions<Format extends string> =
  Uppercase<Format> extends Exclude<keyof SaveOptionsByFormat, Exclude<BuiltInFormat, CoreFormat>>
    ? OptionsOf<Uppercase<Format>>
    : (DeclaredOptions<Format> & Record<string, unknown>) | PluginSaveOptions;

type DeclaredOptions<Format extends string> =
  Uppercase<Format> extends keyof SaveOptionsByFormat ? OptionsOf<Uppercase<Format>> : AnySaveOptions;

/** The options that follow a format in a call. */
export type OptionsFor<Format extends string, More = unknown> =
  (SaveOptions<Format> & More) | Relaxed<(SaveOptions<Format> | DeclaredOptions<Format>) & More>;

interface FormatByName {
  /** A format's id or media type. By default the one that the file's extension, or the image, has. */
  format?: string | null;
}

/** The options alone, among which the format may go by name. */
export type NamedSaveOptions<More = unknown> = Relaxed<AnySaveOptions & FormatByName & More>;
