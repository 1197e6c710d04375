// The objects that a PDF is made of, and their spelling, from section 7.3 of ISO 32000.

import {
  type Args,
  asBytes,
  bind,
  checkInteger,
  decodeLatin1,
  encodeLatin1,
  isBytesLike,
  show,
} from "@pillow-ts/core/plugin";
import { type BytesLike, ImageFile, ValueError } from "@pillow-ts/core/public";
import { isPlainObject } from "@pillow-ts/platform";
import { textBytes } from "../shared/text.ts";
import { undoFilter } from "./filters.ts";
import { decode_text, encode_text, formatDate, parseDate, timeTuple } from "./text.ts";

/** What a file can hold. A string is read as bytes; text and dates are for writing. */
export type PdfValue =
  | null
  | boolean
  | number
  | string
  | Date
  | Uint8Array
  | PdfName
  | PdfBinary
  | IndirectReference
  | PdfStream
  | PdfDict
  | PdfValue[]
  | PdfEntries;

/** A dictionary as a plain object. Entries that are null or undefined are not written. */
export interface PdfEntries {
  [key: string]: PdfValue | undefined;
}

/** An object whose spelling says all about it. Two are the same if they are spelt the same. */
abstract class Token {
  /** The spelling, one character for each byte. */
  abstract toString(): string;

  /** The same as `toString`. */
  valueOf(): string {
    return this.toString();
  }

  /** Python's `==`. */
  equals(other: unknown): boolean {
    return other instanceof Token && other.toString() === this.toString();
  }
}

/** The two numbers by which a PDF knows an object. */
abstract class ObjectNumber extends Token {
  /** The object's number. */
  readonly object_id: number;
  /** How often that number was used before. */
  readonly generation: number;

  constructor(object_id: number, generation: number) {
    super();
    this.object_id = checkInteger(object_id, "object_id");
    this.generation = checkInteger(generation, "generation");
  }

  /** The two numbers, for destructuring. */
  *[Symbol.iterator](): Generator<number, void> {
    yield* [this.object_id, this.generation];
  }
}

/** Points to an object elsewhere in the file. */
export class IndirectReference extends ObjectNumber {
  override toString(): string {
    return `${this.object_id} ${this.generation} R`;
  }
}

/** Starts an object that can be pointed to. */
export class IndirectObjectDef extends ObjectNumber {
  override toString(): string {
    return `${this.object_id} ${this.generation} obj`;
  }
}

const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");

const spellName = (letters: string): string =>
  `/${letters.replace(/[^!-~]|[#%/()<>[\]{}]/g, (letter) => `#${hex(letter.charCodeAt(0))}`)}`;

/** A name, such as `/Page`. Text is stored as UTF-8. */
export class PdfName extends Token {
  /** Without the slash. */
  readonly name: Uint8Array;

  constructor(name: PdfName | string | BytesLike) {
    super();
    this.name = name instanceof PdfName ? name.name : textBytes(name, "a name");
  }

  /** The name as text, without the slash. */
  name_as_str(): string {
    return new TextDecoder().decode(this.name);
  }

  override toString(): string {
    return spellName(decodeLatin1(this.name));
  }
}

/** A string that is written in hexadecimal. */
export class PdfBinary extends Token {
  /** The string's bytes. */
  readonly data: Uint8Array;

  constructor(data: BytesLike) {
    super();
    this.data = asBytes(data, "data");
  }

  override toString(): string {
    return `<${Array.from(this.data, hex).join("")}>`;
  }
}

type Key = string | Uint8Array | PdfName;

/** A key has one character for each byte, so that any name in a file is written again as it was. */
function keyOf(key: Key): string {
  return typeof key === "string" && !/[\u0100-\uffff]/.test(key) ? key : decodeLatin1(new PdfName(key).name);
}

const isEntry = (key: string | symbol): key is Capitalize<string> =>
  typeof key === "string" && /^[A-Z]/.test(key);

const ENTRIES_AS_PROPERTIES: ProxyHandler<PdfDict> = {
  has: (dict, key) => (isEntry(key) ? dict.has(key) : key in dict),
  set: (dict, key, value: PdfValue) =>
    isEntry(key) ? Boolean(dict.set(key, value)) : Reflect.set(dict, key, value),
  deleteProperty: (dict, key) => (isEntry(key) && dict.delete(key)) || Reflect.deleteProperty(dict, key),
  get(dict, key): unknown {
    if (isEntry(key)) {
      const [value, date] = [dict.get(key), key.endsWith("Date") && dict.getDate(key)];
      return date ? timeTuple(date) : value instanceof Uint8Array ? decode_text(value) : value;
    }
    const member: unknown = Reflect.get(dict, key);
    // The methods of a Map refuse a proxy.
    return typeof member === "function" && key !== "constructor" ? member.bind(dict) : member;
  },
};

/**
 * A dictionary. `get` gives an entry as it is stored. An entry that starts with a capital is also a property, such as
 * `info.Title`, which gives a string as text and a date as Python's time tuple.
 */
export class PdfDict extends Map<string, PdfValue> {
  [entry: Capitalize<string>]: unknown;

  constructor(entries: PdfEntries | Iterable<readonly [Key, PdfValue]> = []) {
    super();
    const pairs = Symbol.iterator in entries ? entries : Object.entries(entries);
    for (const [key, value] of pairs) if (value !== undefined) this.set(key, value);
    return new Proxy<PdfDict>(this, ENTRIES_AS_PROPERTIES);
  }

  /** The number of entries. */
  get length(): number {
    return this.size;
  }

  override get(key: Key): PdfValue | undefined {
    return super.get(keyOf(key));
  }

  /** Whether an entry is present. */
  override has(key: Key): boolean {
    return super.has(keyOf(key));
  }

  override set(key: Key, value: PdfValue): this {
    return super.set(keyOf(key), value);
  }

  /** Removes an entry, and says whether it was present. */
  override delete(key: Key): boolean {
    return super.delete(keyOf(key));
  }

  /** An entry such as `"CreationDate"` as a Date, or null if it is absent or no date. */
  getDate(key: Key): Date | null {
    const value = this.get(key);
    if (value instanceof Uint8Array) return parseDate(decode_text(value));
    return typeof value === "string" ? parseDate(value) : value instanceof Date ? value : null;
  }
}

interface DecodeOptions {
  /** The most bytes that the data may expand to. By default `ImageFile.SAFEBLOCK`. */
  max_length?: number;
}

const DECODE = { name: "decode", positional: ["max_length"] } as const;

/** Data, and the dictionary that describes it. */
export class PdfStream {
  /** What describes the data, such as its `Filter`. */
  dictionary: PdfDict;
  /** The data as it is stored. */
  buf: Uint8Array;

  constructor(dictionary: PdfDict | PdfEntries, buf: BytesLike) {
    this.dictionary = dictionary instanceof PdfDict ? dictionary : new PdfDict(dictionary);
    this.buf = asBytes(buf, "buf");
  }

  /** The data without its compression, which may be FlateDecode or none. */
  decode(...args: Args<DecodeOptions, typeof DECODE.positional>): Uint8Array {
    const { max_length = ImageFile.SAFEBLOCK } = bind<DecodeOptions>(DECODE, args);
    const listed = (key: string): unknown[] => [this.dictionary.get(key) ?? []].flat();
    const [filters, parameters] = [listed("Filter"), listed("DecodeParms")];
    if (filters.length > MOST_FILTERS)
      throw new ValueError(`a stream of the PDF has ${filters.length} filters; the limit is ${MOST_FILTERS}`);
    return filters.reduce<Uint8Array>((data, filter, index) => {
      const own = parameters[index];
      const parameter = (key: string): unknown => (own instanceof PdfDict ? own.get(key) : null);
      return undoFilter(nameIn(filter) ?? show(filter), data, parameter, max_length);
    }, this.buf);
  }
}

const MOST_FILTERS = 4;

/** The text of a value that is a name or stands for one. */
export function nameIn(value: unknown): string | null {
  const isName = value instanceof PdfName || value instanceof Uint8Array || typeof value === "string";
  return isName ? new PdfName(value).name_as_str() : null;
}

/** PDF has no exponents. */
function spellNumber(value: number): string {
  if (!Number.isFinite(value)) throw new ValueError(`a PDF cannot hold the number ${value}`);
  if (Number.isInteger(value)) return String(BigInt(value));
  return Math.abs(value) < 1e-6 ? value.toFixed(20) : String(value);
}

/** A bare carriage return would be read as a line feed, and in UTF-16 it is half of letters such as č. */
const spellString = (letters: string): string =>
  `(${letters.replace(/[\\()]/g, "\\$&").replace(/\r/g, "\\r")})`;

/** A value as a file holds it, one character for each byte. */
export function spell(value: unknown): string {
  if (value == null) return "null";
  if (typeof value === "boolean" || value instanceof Token) return value.toString();
  if (typeof value === "number") return spellNumber(value);
  if (typeof value === "string") return spell(encode_text(value));
  if (isBytesLike(value)) return spellString(decodeLatin1(asBytes(value, "a string")));
  if (value instanceof Date) return spellString(formatDate(value));
  if (Array.isArray(value)) return `[ ${value.map(spell).join(" ")} ]`;
  if (value instanceof PdfStream) {
    const head = spell(new PdfDict([...value.dictionary, ["Length", value.buf.length]]));
    return `${head}stream\n${decodeLatin1(value.buf)}\nendstream`;
  }
  if (!(value instanceof Map || isPlainObject(value)))
    throw new TypeError(`a PDF cannot hold ${show(value)}`);
  const entries = value instanceof Map ? [...(value as Map<Key, unknown>)] : Object.entries(value);
  const lines = entries.map(([key, item]) =>
    item == null ? "" : `\n${spellName(keyOf(key))} ${spell(item)}`,
  );
  return `<<${lines.join("")}\n>>`;
}

/** The bytes that stand for a value in a file. */
export function pdf_repr(x: PdfValue | IndirectObjectDef): Uint8Array {
  return encodeLatin1(spell(x));
}
