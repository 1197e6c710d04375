import type { Image } from "../image.ts";

/** Options of every format that can hold several frames. */
export interface SequenceSaveOptions {
  /** Writes all frames of the image, not only the current one. `append_images` implies it. */
  save_all?: boolean | null;
  /** Images whose frames follow. */
  append_images?: Iterable<Image>;
}

/** The type of each format's save options, by its id. A format adds its own through declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the formats fill it
export interface SaveOptionsByFormat {}

type OptionsOfAny = SaveOptionsByFormat[keyof SaveOptionsByFormat];
type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type ValuesAt<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;

/** The options of all formats together, for when the path decides the format. */
export type AnySaveOptions = { [Key in KeysOf<OptionsOfAny>]?: ValuesAt<OptionsOfAny, Key> };

/** The options of a format. Those of a format that declares none are not checked. */
export type SaveOptions<Format extends string> =
  Uppercase<Format> extends keyof SaveOptionsByFormat
    ? SaveOptionsByFormat[Uppercase<Format>]
    : AnySaveOptions & Record<string, unknown>;

/** The format and its options, or the options alone, where `format` may go by name. */
export type SaveArgs<Format extends string, More = unknown> =
  | [format: Format | null | undefined, options?: SaveOptions<Format> & More]
  | [options?: AnySaveOptions & More & { format?: string | null }];
