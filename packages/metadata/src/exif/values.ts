// The values of tags, and their bytes in each field type.

import { concatBytes, isPlainObject, show, ValueError, viewOf } from "@pillow-ts/platform";
import * as Type from "../tags/field-types.ts";
import { decodeText } from "../text.ts";
import { fitRational, fitSignedRational, IFDRational } from "./rational.ts";

export type TagItem = number | string | Uint8Array | IFDRational;

/** The value of a tag: one item, several, or a directory of further tags. */
export type TagValue = TagItem | readonly TagItem[] | Tags;

/** Tags by number, in a Map or an object. */
export type Tags = ReadonlyMap<number, TagValue> | { readonly [tag: number]: TagValue };

export function isTags(value: unknown): value is Tags {
  return value instanceof Map || isPlainObject(value);
}

export function entriesOf(tags: Tags): [number, TagValue][] {
  if (tags instanceof Map) return [...(tags as ReadonlyMap<number, TagValue>)];
  return Object.entries(tags as Record<string, TagValue>).map(([tag, value]) => [Number(tag), value]);
}

interface NumberFormat {
  size: number;
  get(view: DataView, at: number, littleEndian: boolean): number;
  set(view: DataView, at: number, value: number, littleEndian: boolean): void;
}

function format(
  name: "Int8" | `${"Int" | "Uint"}${16 | 32}` | `Float${32 | 64}`,
  size: number,
): NumberFormat {
  const [get, set] = [`get${name}`, `set${name}`] as const;
  return {
    size,
    get: (view, at, littleEndian) => view[get](at, littleEndian),
    set: (view, at, value, littleEndian) => view[set](at, value, littleEndian),
  };
}

const UINT64: NumberFormat = {
  size: 8,
  get: (view, at, littleEndian) => Number(view.getBigUint64(at, littleEndian)),
  set: (view, at, value, littleEndian) => view.setBigUint64(at, BigInt(value), littleEndian),
};

/** BigTIFF's 64-bit offset of a directory. */
export const IFD8 = 18;

export const NUMBER_FORMATS: Record<number, NumberFormat> = {
  [Type.SHORT]: format("Uint16", 2),
  [Type.LONG]: format("Uint32", 4),
  [Type.RATIONAL]: format("Uint32", 4),
  [Type.SIGNED_BYTE]: format("Int8", 1),
  [Type.SIGNED_SHORT]: format("Int16", 2),
  [Type.SIGNED_LONG]: format("Int32", 4),
  [Type.SIGNED_RATIONAL]: format("Int32", 4),
  [Type.FLOAT]: format("Float32", 4),
  [Type.DOUBLE]: format("Float64", 8),
  [Type.IFD]: format("Uint32", 4),
  [Type.LONG8]: UINT64,
  [IFD8]: UINT64,
};

export const isRational = (type: number): boolean => type === Type.RATIONAL || type === Type.SIGNED_RATIONAL;
const isBytewise = (type: number): boolean =>
  type === Type.BYTE || type === Type.ASCII || type === Type.UNDEFINED;

/** The bytes that one value takes, or 0 for an unknown type. */
export function sizeOfType(type: number): number {
  return isBytewise(type) ? 1 : isRational(type) ? 8 : (NUMBER_FORMATS[type]?.size ?? 0);
}

export const unterminated = (text: Uint8Array): Uint8Array =>
  text.at(-1) === 0 ? text.subarray(0, -1) : text;

export function decodeItems(type: number, bytes: Uint8Array, littleEndian: boolean): TagItem[] {
  if (type === Type.ASCII) return [decodeText(unterminated(bytes))];
  if (isBytewise(type)) return [bytes.slice()];
  const numbers = NUMBER_FORMATS[type];
  const view = viewOf(bytes);
  const items: TagItem[] = [];
  for (let at = 0, step = sizeOfType(type); at + step <= bytes.length; at += step) {
    const first = numbers.get(view, at, littleEndian);
    items.push(isRational(type) ? new IFDRational(first, numbers.get(view, at + 4, littleEndian)) : first);
  }
  return items;
}

/** Text beyond ASCII is written as UTF-8, as the Metadata Working Group advises and other readers expect. */
export function encodeAscii(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export const isNumeric = (item: unknown): item is number | IFDRational =>
  typeof item === "number" || item instanceof IFDRational;

function encodeBytewise(type: number, item: TagItem): ArrayLike<number> | null {
  if (item instanceof Uint8Array) return item;
  if (typeof item === "string") return encodeAscii(item);
  if (!isNumeric(item)) return null;
  const whole = Math.trunc(Number(item));
  if (type === Type.BYTE) return whole >= 0 && whole < 256 ? [whole] : null;
  return encodeAscii(String(type === Type.ASCII ? item : whole));
}

function encodeNumbers(type: number, items: readonly TagItem[], littleEndian: boolean): Uint8Array | null {
  const numbers = NUMBER_FORMATS[type];
  if (!numbers || !items.every(isNumeric)) return null;
  const terms = isRational(type)
    ? items.flatMap((item) =>
        type === Type.RATIONAL ? fitRational(item, 2 ** 32 - 1) : fitSignedRational(item),
      )
    : items.map(Number);
  const isFloat = type === Type.FLOAT || type === Type.DOUBLE;
  const view = new DataView(new ArrayBuffer(terms.length * numbers.size));
  for (const [index, term] of terms.entries()) {
    if (!isFloat && !Number.isInteger(term)) return null;
    numbers.set(view, index * numbers.size, term, littleEndian);
    if (!isFloat && numbers.get(view, index * numbers.size, littleEndian) !== term) return null;
  }
  return new Uint8Array(view.buffer);
}

/** The bytes of the items, or null if the type cannot hold them. */
export function tryEncodeItems(
  type: number,
  items: readonly TagItem[],
  littleEndian: boolean,
): Uint8Array | null {
  if (!isBytewise(type)) return encodeNumbers(type, items, littleEndian);
  const parts = items.map((item) => encodeBytewise(type, item));
  if (!parts.every((part) => part !== null)) return null;
  return concatBytes(type === Type.ASCII ? parts.flatMap((part) => [part, [0]]) : parts);
}

/** The reverse of `decodeItems`: fractions keep their terms. */
export function encodeAsRead(
  type: number,
  items: readonly TagItem[],
  littleEndian: boolean,
): Uint8Array | null {
  if (!isRational(type)) return tryEncodeItems(type, items, littleEndian);
  const terms = (items as IFDRational[]).flatMap(({ numerator, denominator }) => [numerator, denominator]);
  return encodeNumbers(type === Type.RATIONAL ? Type.LONG : Type.SIGNED_LONG, terms, littleEndian);
}

/** The narrowest type for a tag whose type is not known. */
export function inferType(tag: number, items: readonly TagItem[]): number {
  if (items.every(isNumeric)) {
    const within = (low: number, high: number): boolean =>
      items.every((item) => !(+item < low || +item > high));
    if (items.some((item) => item instanceof IFDRational) || items.length === 0) {
      return within(0, Infinity) ? Type.RATIONAL : Type.SIGNED_RATIONAL;
    }
    if (!items.every(Number.isInteger)) return Type.DOUBLE;
    if (within(0, 0xffff)) return Type.SHORT;
    if (within(-0x7fff, 0x7fff)) return Type.SIGNED_SHORT;
    if (within(0, 2 ** 32 - 1)) return Type.LONG;
    return within(-(2 ** 31), 2 ** 31 - 1) ? Type.SIGNED_LONG : Type.DOUBLE;
  }
  if (items.every((item) => typeof item === "string")) return Type.ASCII;
  if (items.every((item) => item instanceof Uint8Array)) return Type.BYTE;
  throw new ValueError(`tag ${tag} cannot hold ${show(items)}; give it numbers, IFDRationals, text or bytes`);
}

export function itemsOf(value: TagValue): readonly TagItem[] {
  if (Array.isArray(value)) return value as TagItem[];
  const isTypedArray = ArrayBuffer.isView(value) && !(value instanceof Uint8Array);
  return isTypedArray ? Array.from(value as unknown as ArrayLike<number>) : [value as TagItem];
}
