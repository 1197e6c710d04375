import { concatBytes, encodeLatin1 } from "@pillow-ts/core/plugin";

/** Bytes, or text with one byte for each character. */
export type Part = ArrayLike<number> | string;

/** Big-endian numbers of `size` bytes each. */
export function uints(size: number, ...values: number[]): number[] {
  return values.flatMap((value) =>
    Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** (size - 1 - i)) & 255),
  );
}

export function join(parts: readonly Part[]): Uint8Array {
  return concatBytes(parts.map((part) => (typeof part === "string" ? encodeLatin1(part) : part)));
}

/** What precedes `length` bytes of contents. */
export function boxHead(type: string, length: number): Uint8Array {
  return join([uints(4, 8 + length), type]);
}

export function box(type: string, parts: readonly Part[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return join([boxHead(type, length), ...parts]);
}

/** A box that starts with a version and flags. */
export function fullBox(type: string, parts: readonly Part[], version = 0, flags = 0): Uint8Array {
  return box(type, [[version], uints(3, flags), ...parts]);
}
