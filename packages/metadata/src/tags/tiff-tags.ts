import { type Args, bind } from "@pillow-ts/platform";
import { IFD as Directory } from "./exif-tags.ts";
import { tagTable, type TagTable } from "./table.ts";
import { EXIF_FIELDS, type Field, GPS_FIELDS, INTEROP_FIELDS, MAIN_FIELDS } from "./tiff-fields.ts";
import { UNTYPED_NAMES } from "./tiff-names.ts";

export {
  ASCII,
  BYTE,
  DOUBLE,
  FLOAT,
  IFD,
  LONG,
  LONG8,
  RATIONAL,
  SHORT,
  SIGNED_BYTE,
  SIGNED_LONG,
  SIGNED_RATIONAL,
  SIGNED_SHORT,
  UNDEFINED,
} from "./field-types.ts";

interface TagInfoOptions {
  /** The tag's number. By default null. */
  value?: number | null;
  /** By default `"unknown"`. */
  name?: string;
  /** The field type, such as `TiffTags.SHORT`. By default null. */
  type?: number | null;
  /** How many values it has, or 0 for any number. By default null. */
  length?: number | null;
  /** Names for its values. By default none. */
  enum?: Record<string, number> | null;
}

const TAG_INFO = { name: "TagInfo", positional: ["value", "name", "type", "length", "enum"] } as const;

/** What is known of a tag. */
export class TagInfo {
  /** The tag's number. */
  readonly value: number | null;
  /** The tag's name, or `"unknown"`. */
  readonly name: string;
  /** The field type, such as `TiffTags.SHORT`, or null if it is not fixed. */
  readonly type: number | null;
  /** How many values it has: 0 for any number, null if unknown. */
  readonly length: number | null;
  /** Names for its values. */
  readonly enum: Readonly<Record<string, number>>;

  constructor(...args: Args<TagInfoOptions, typeof TAG_INFO.positional>) {
    const given = bind<TagInfoOptions>(TAG_INFO, args);
    this.value = given.value ?? null;
    this.name = given.name ?? "unknown";
    this.type = given.type ?? null;
    this.length = given.length ?? null;
    this.enum = given.enum ?? {};
  }

  /** The number that a name in `enum` stands for. Any other text is returned as it is. */
  cvt_enum(value: string): number | string {
    return Object.hasOwn(this.enum, value) ? this.enum[value] : value;
  }
}

function tableOf<Value>(
  fields: Record<number, Field>,
  make: (tag: number, field: Field) => Value,
): Record<number, Value> {
  const table: Record<number, Value> = {};
  for (const tag of Object.keys(fields).map(Number)) table[tag] = make(tag, fields[tag]);
  return table;
}

function describe(fields: Record<number, Field>): TagTable<TagInfo> {
  return tagTable(
    tableOf(
      fields,
      (value, [name, type, length, choices]) => new TagInfo({ value, name, type, length, enum: choices }),
    ),
  );
}

/** The tags of the main directory whose type is fixed. */
export const TAGS_V2: TagTable<TagInfo> = describe(MAIN_FIELDS);

/** The same for the Exif, GPS and interoperability directories, by the tag that points to each. */
export const TAGS_V2_GROUPS: TagTable<TagTable<TagInfo>> = tagTable({
  [Directory.Exif]: describe(EXIF_FIELDS),
  [Directory.GPSInfo]: describe(GPS_FIELDS),
  [Directory.Interop]: describe(INTEROP_FIELDS),
});

/** The names of tags, by number. */
export const TAGS: TagTable<string> = tagTable({
  ...UNTYPED_NAMES,
  ...tableOf(MAIN_FIELDS, (_, [name]) => name),
});

/** The names of the field types, by number. */
export const TYPES: TagTable<string> = tagTable({
  1: "byte",
  2: "string",
  3: "short",
  4: "long",
  5: "rational",
  6: "signed byte",
  7: "undefined",
  8: "signed short",
  9: "signed long",
  10: "signed rational",
  11: "float",
  12: "double",
  13: "long",
  16: "long8",
});

/** The tags for which libtiff has fields of its own. Any tag can be written here, whether it is among them or not. */
export const LIBTIFF_CORE: ReadonlySet<number> = /* @__PURE__ */ new Set([
  256, 257, 258, 259, 262, 263, 266, 269, 274, 277, 278, 280, 281, 282, 283, 284, 286, 287, 296, 297, 301,
  320, 321, 330, 333, 338, 339, 340, 341, 530, 531, 532, 32995, 32996, 32997, 32998, 65537,
]);

/** What is known of a tag in the main directory, or in the directory that the tag `group` points to. */
export function lookup(
  tag: number,
  ...args: Args<
    {
      /** The tag that points to the directory. By default, the main directory is meant. */
      group?: number | null;
    },
    ["group"]
  >
): TagInfo {
  const { group } = bind<{ group?: number | null }>({ name: "lookup", positional: ["group"] }, args);
  const known = group == null ? TAGS_V2.get(tag) : TAGS_V2_GROUPS.get(group)?.get(tag);
  return known ?? new TagInfo(tag, TAGS.get(tag));
}
