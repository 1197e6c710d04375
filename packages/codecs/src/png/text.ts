import { decodeLatin1, inflate } from "@pillow-ts/core/plugin";
import { ImageFile, type ImageInfo, OSError, ValueError } from "@pillow-ts/core/public";
import { brokenPng } from "./chunks.ts";
import { limits } from "./constants.ts";

const XMP_KEY = "XML:com.adobe.xmp";
/** Keys of `info` that other code relies on to hold no text. Writers take most of them as options. */
const RESERVED_KEYS = "background disposal dpi duration icc_profile loop palette transparency xmp".split(" ");

/** What comes before the first zero byte, and what comes after it. */
function splitAtZero(data: Uint8Array): [head: Uint8Array, tail: Uint8Array | null] {
  const at = data.indexOf(0);
  return at < 0 ? [data, null] : [data.subarray(0, at), data.subarray(at + 1)];
}

function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Plain assignment would treat the key `__proto__` as a command. */
function define(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Reads the chunks that hold text or a profile, and keeps them within the limits. */
export class TextChunks {
  readonly text: Record<string, string> = {};
  #memory = 0;

  /** Starts the count again, when chunks are about to be read a second time. */
  rewind(): void {
    this.#memory = 0;
  }

  tEXt(data: Uint8Array, info: ImageInfo): void {
    const [key, value] = splitAtZero(data);
    this.#count(data.length);
    this.#store(info, key, value, decodeLatin1);
  }

  zTXt(data: Uint8Array, info: ImageInfo): void {
    const [key, rest] = splitAtZero(data);
    this.#store(info, key, rest?.length ? this.#decompressByMethod(rest, "zTXt") : null, decodeLatin1);
  }

  iTXt(data: Uint8Array, info: ImageInfo): void {
    const [key, rest] = splitAtZero(data);
    if (!rest) return;
    const [isCompressed, method] = rest;
    const [, afterLanguage] = splitAtZero(rest.subarray(2));
    const stored = afterLanguage && splitAtZero(afterLanguage)[1];
    if (!stored || (isCompressed && method !== 0)) return;
    if (!isCompressed) this.#count(stored.length);
    const value = isCompressed ? this.#decompress(stored, "iTXt") : stored;
    if (!value) return;
    if (key.length === XMP_KEY.length && decodeLatin1(key) === XMP_KEY) info.xmp = value.slice();
    this.#store(info, key, value, decodeUtf8);
  }

  iCCP(data: Uint8Array, info: ImageInfo): void {
    info.icc_profile = this.#decompressByMethod(splitAtZero(data)[1] ?? data, "iCCP");
  }

  #store(
    info: ImageInfo,
    keyBytes: Uint8Array,
    value: Uint8Array | null,
    decode: (bytes: Uint8Array) => string | null,
  ): void {
    this.#count(keyBytes.length);
    const key = decodeLatin1(keyBytes);
    const bytes = value ?? new Uint8Array(0);
    const text = decode(bytes);
    if (!key || text === null) return;
    define(this.text, key, text);
    if (!RESERVED_KEYS.includes(key)) define(info, key, key === "exif" ? bytes.slice() : text);
  }

  #decompressByMethod(data: Uint8Array, type: string): Uint8Array | null {
    if (data[0] !== 0) throw brokenPng(`unknown compression method ${data[0]} in its ${type} chunk`);
    return this.#decompress(data.subarray(1), type);
  }

  /** Null for a damaged stream, which should not keep anyone from the pixels. */
  #decompress(data: Uint8Array, type: string): Uint8Array | null {
    let bytes: Uint8Array;
    try {
      bytes = inflate(data, limits.textChunk + 1);
    } catch (error) {
      if (!(error instanceof OSError)) throw error;
      // The work done before the damage counts too. Deflate expands by 1032 at most.
      this.#count(Math.min(1032 * data.length, limits.textChunk));
      return null;
    }
    this.#count(bytes.length);
    if (bytes.length <= limits.textChunk) return bytes.slice();
    if (ImageFile.LOAD_TRUNCATED_IMAGES) return null;
    throw new ValueError(
      `Decompressed data too large: the ${type} chunk holds over ${limits.textChunk} bytes; ` +
        "raise PngImagePlugin.MAX_TEXT_CHUNK if you trust the file",
    );
  }

  #count(bytes: number): void {
    this.#memory += bytes;
    if (this.#memory <= limits.textMemory) return;
    throw new ValueError(
      `Too much memory used in text chunks: over ${limits.textMemory} bytes; ` +
        "raise PngImagePlugin.MAX_TEXT_MEMORY if you trust the file",
    );
  }
}
