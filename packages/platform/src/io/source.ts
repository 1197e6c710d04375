import { asBytes, isBytesLike, show } from "../arguments/check.ts";
import { ValueError } from "../errors.ts";
import { host } from "../host/index.ts";
import type { BytesLike } from "../types.ts";
import { concatBytes } from "./binary.ts";
import { dataUrlBytes } from "./encodings.ts";
import { type BinaryReader, BytesIO } from "./streams.ts";

/** A path, a `file:` or `data:` URL, the bytes of a file, or an open file. */
export type Source = string | URL | BytesLike | BinaryReader;

export interface OpenedSource {
  fp: BinaryReader;
  filename: string;
  /** Present when we opened the file, and so must close it. */
  close?: () => void;
}

const SAFE_READ_BYTES = 1 << 20;

export function isPath(value: unknown): value is string | URL {
  return typeof value === "string" || value instanceof URL;
}

/** A user's reader may return less than it has, and may allocate whatever a damaged header asks for. */
function readFully(reader: Pick<BinaryReader, "read">, count = -1): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let left = count < 0 ? Infinity : count; left > 0;) {
    const part: unknown = reader.read(Math.min(left, SAFE_READ_BYTES));
    if (typeof part === "string") throw new ValueError("the file gives text; open it in binary mode");
    const bytes = asBytes(part ?? new Uint8Array(0), "the result of read()");
    if (bytes.length === 0) break;
    parts.push(bytes);
    left -= bytes.length;
  }
  return parts.length === 1 ? parts[0] : concatBytes(parts);
}

export function openSource(source: Source): OpenedSource {
  if (isPath(source)) {
    const inline = dataUrlBytes(source);
    if (inline) return { fp: new BytesIO(inline), filename: "" };
    const filename = host.toPath(source);
    const fp = host.openFile(filename);
    return { fp, filename, close: () => fp.close() };
  }
  if (isBytesLike(source)) return { fp: new BytesIO(source), filename: "" };
  if (source instanceof BytesIO) return { fp: source, filename: "" };

  const isAsynchronous = [Symbol.asyncIterator, "arrayBuffer", "then"].some((key) => key in Object(source));
  if (isAsynchronous || typeof source?.read !== "function") {
    const advice = isAsynchronous
      ? "use Image.openAsync"
      : "pass a path, bytes, or an object with read, seek and tell";
    throw new TypeError(`cannot open ${show(source)}; ${advice}`);
  }
  if (typeof source.seek !== "function") return { fp: new BytesIO(readFully(source)), filename: "" };
  const fp: BinaryReader = {
    read: (count) => readFully(source, count),
    seek: (offset, whence = 0) => source.seek(offset, whence),
    tell: () => source.tell(),
  };
  return { fp, filename: "" };
}

/** All the bytes of a source. */
export function readSource(source: Source): Uint8Array {
  if (!isPath(source)) return openSource(source).fp.read();
  return dataUrlBytes(source) ?? host.readFile(host.toPath(source));
}
