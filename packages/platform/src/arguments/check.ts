import { ValueError } from "../errors.ts";
import type { BytesLike } from "../types.ts";

/** A short, readable form of any value, for error messages. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (Array.isArray(value)) {
    const items = value
      .slice(0, 8)
      .map((item) => (Array.isArray(item) && item.length > 4 ? "[…]" : show(item)));
    return `[${items.join(", ")}${value.length > 8 ? ", …" : ""}]`;
  }
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return `an object (${(value.constructor as { name?: string } | undefined)?.name ?? "Object"})`;
}

/** A path or a URL in quotes, for messages. A long one loses its middle, since both ends tell which it is. */
export function showPath(path: string): string {
  return `"${path.length > 240 ? `${path.slice(0, 80)}…${path.slice(-80)}` : path}"`;
}

/** Whether a value is an array or a typed array: what Python would pass as a tuple or a list. */
export function isSequence(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Returns a number, and throws a TypeError that names the argument for anything else. */
export function checkNumber(value: unknown, name: string): number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${show(value)}`);
  return value;
}

/** Returns a whole number, and throws an error that names the argument for anything else. */
export function checkInteger(value: unknown, name: string): number {
  if (!Number.isInteger(value)) throw new TypeError(`${name} must be an integer, not ${show(value)}`);
  return value as number;
}

/** Checks that a value is a sequence of `length` finite numbers, and copies it. */
export function checkNumbers(value: unknown, length: number, name: string): number[] {
  const items = isSequence(value) && value.length === length ? Array.from(value) : null;
  if (items?.length !== length || !items.every((item) => typeof item === "number")) {
    throw new TypeError(`${name} must be an array of ${length} numbers, not ${show(value)}`);
  }
  if (!items.every(Number.isFinite)) throw new ValueError(`${name} must be finite, not ${show(items)}`);
  return items;
}

export function checkIntegers(value: unknown, length: number, name: string): number[] {
  const items = checkNumbers(value, length, name);
  if (!items.every(Number.isInteger)) {
    throw new TypeError(`${name} must hold integers, not ${show(items)}; round them first`);
  }
  return items;
}

export function checkSize(size: unknown): [width: number, height: number] {
  if (!isSequence(size) || size.length !== 2) {
    throw new ValueError(`size must be an array, [width, height], not ${show(size)}`);
  }
  const [width, height] = checkIntegers(size, 2, "size");
  if (width < 0 || height < 0)
    throw new ValueError(`the size ${show(size)} has a negative side; use 0 or more`);
  return [width, height];
}

/** Whether a value is a buffer, a typed array or a DataView. */
export function isBytesLike(value: unknown): value is BytesLike {
  return ArrayBuffer.isView(value) || /Buffer]$/.test(Object.prototype.toString.call(value));
}

/** Views any buffer or typed array as a plain Uint8Array, without copying. */
export function asBytes(data: unknown, name: string): Uint8Array {
  if (!isBytesLike(data))
    throw new TypeError(`${name} must be bytes, such as a Uint8Array, not ${show(data)}`);
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}
