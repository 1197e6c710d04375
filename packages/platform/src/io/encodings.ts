// Files as text: data URLs (RFC 2397), and the encodings that Node's Buffer has taught people to ask for.

import { show } from "../arguments/check.ts";
import { ValueError } from "../errors.ts";
import { orMemoryError } from "../memory/refusal.ts";
import { decodeBase64 } from "../wasm/base64.ts";
import { decodeLatin1, encodeLatin1 } from "./binary.ts";

const DATA_URL_HEAD = /^data:(?:[\w.+-]+\/[\w.+-]+)?(;[^,]*)?,/i;

/** The bytes in a data URL, or null for any other path or URL. */
export function dataUrlBytes(source: string | URL): Uint8Array | null {
  const url = String(source);
  const [head, parameters = ""] = DATA_URL_HEAD.exec(url) ?? [];
  if (!head) return null;
  const body = url.slice(head.length);
  if (!/;\s*base64\s*$/i.test(parameters))
    return encodeLatin1(undoPercents(decodeLatin1(new TextEncoder().encode(body))));

  const digits = undoPercents(body)
    .replace(/\s+/g, "")
    .replace(/==?$/, "")
    .replaceAll("-", "+")
    .replaceAll("_", "/");
  const stray = /[^A-Za-z\d+/]/.exec(digits)?.[0];
  if (stray === undefined && digits.length % 4 !== 1) return decodeBase64(digits);
  const fault = stray === undefined ? "it is cut short" : `it holds ${show(stray)}`;
  throw new ValueError(`the data URL ${show(url)} is not valid base64: ${fault}`);
}

function undoPercents(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

const base64 = (bytes: Uint8Array): string => btoa(decodeLatin1(bytes));
const utf8 = (bytes: Uint8Array): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

function hex(bytes: Uint8Array): string {
  const digits = encodeLatin1("0123456789abcdef");
  const text = new Uint8Array(2 * bytes.length);
  return decodeLatin1(text.map((_, i) => digits[i & 1 ? bytes[i >> 1] & 15 : bytes[i >> 1] >> 4]));
}

function encoderOf(encoding: string): (bytes: Uint8Array) => string {
  if (typeof Buffer === "function" && Buffer.isEncoding(encoding))
    return ({ buffer, byteOffset, length }) => Buffer.from(buffer, byteOffset, length).toString(encoding);
  switch (encoding.toLowerCase()) {
    case "base64":
      return base64;
    case "base64url":
      return (bytes) => base64(bytes).replaceAll("+", "-").replaceAll("/", "_").replace(/==?$/, "");
    case "hex":
      return hex;
    case "latin1":
    case "binary":
      return decodeLatin1;
    case "utf8":
    case "utf-8":
      return utf8;
  }
  throw new ValueError(`unknown encoding ${show(encoding)}; use base64, base64url, hex, latin1 or utf8`);
}

/** Bytes as text in one of Buffer's encodings, after a `prefix`. It needs no Buffer. */
export function encodeBytes(bytes: Uint8Array, encoding: string, prefix = ""): string {
  const encode = encoderOf(encoding);
  return orMemoryError(
    `${bytes.length} bytes as one string`,
    "keep them as bytes, or use toBlob()",
    () => prefix + encode(bytes),
  );
}

function toString(this: Uint8Array, encoding?: unknown, start?: number, end?: number): string {
  if (typeof encoding === "string") return encodeBytes(this.subarray(start, end), encoding);
  return orMemoryError(`${this.length} bytes as one string`, "keep them as bytes", () => this.join());
}

/**
 * Makes `toString("base64")` work as on a Buffer. The method is the array's own and hidden, and not that of a
 * subclass, so the array still equals a plain Uint8Array under strict comparison, and `slice` still copies.
 */
export function withEncodings<Bytes extends Uint8Array>(bytes: Bytes): Bytes {
  return Object.defineProperty(bytes, "toString", { value: toString, writable: true, configurable: true });
}
