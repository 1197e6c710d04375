import { chargeParts, decodeLatin1, inflate, warn } from "@pillow-ts/core/plugin";
import { type ImageInfo, OSError } from "@pillow-ts/core/public";
import { brokenPng } from "./chunks.ts";
import { limits, XMP_KEY } from "./constants.ts";
import { iTXt } from "./png-info.ts";

/** Keys of `info` that other code relies on to hold no text. Writers take most of them as options. */
const RESERVED_KEYS = "background disposal dpi duration icc_profile loop palette transparency xmp".split(" ");

/** Real text and profiles inflate by less. Only bytes beyond that are charged to the budget. */
const USUAL_INFLATION = 16;
/** What a byte then costs, in pixels. One of EXIF may become a part of a tag. */
const BYTE_COST = 2;
const EXIF_BYTE_COST = 32;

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

function warnOfDrop(what: string, limit: string): void {
  warn(`a PNG's ${what} is too large, and is left out; raise PngImagePlugin.${limit} if you trust the file`);
}

/** Reads the chunks that hold text or a profile, and keeps them within the limits. */
export class TextChunks {
  readonly text: Record<string, string> = {};
  /** By key and language, since a key may come once in each. */
  readonly international = new Map<string, [key: string, value: iTXt]>();
  #memory = 0;

  /** Starts the count again, when chunks are about to be read a second time. */
  rewind(): void {
    this.#memory = 0;
  }

  tEXt(data: Uint8Array, info: ImageInfo): void {
    const [key, value] = splitAtZero(data);
    if (this.#admit(data.length)) this.#store(info, key, value, decodeLatin1);
  }

  zTXt(data: Uint8Array, info: ImageInfo): void {
    const [key, rest] = splitAtZero(data);
    const value = rest?.length ? this.#decompressByMethod(key, rest, "zTXt") : null;
    if (value !== undefined) this.#store(info, key, value, decodeLatin1);
  }

  iTXt(data: Uint8Array, info: ImageInfo): void {
    const [key, rest] = splitAtZero(data);
    if (!rest) return;
    const [isCompressed, method] = rest;
    const [language, afterLanguage] = splitAtZero(rest.subarray(2));
    if (!afterLanguage) return;
    const [translatedKey, stored] = splitAtZero(afterLanguage);
    if (!stored || (isCompressed && method !== 0)) return;
    if (!isCompressed && !this.#admit(stored.length)) return;
    const value = isCompressed ? this.#decompress(key, stored, "iTXt") : stored;
    if (!value) return;
    if (key.length === XMP_KEY.length && decodeLatin1(key) === XMP_KEY) info.xmp = value.slice();
    const text = this.#store(info, key, value, decodeUtf8);
    if (text === null || !this.#admit(language.length + translatedKey.length)) return;
    const name = decodeLatin1(key);
    const lang = decodeLatin1(language);
    const tkey = new TextDecoder().decode(translatedKey);
    this.international.set(`${name}\0${lang}`, [name, new iTXt(text, lang, tkey)]);
  }

  iCCP(data: Uint8Array, info: ImageInfo): void {
    const [name, rest] = splitAtZero(data);
    const profile = this.#decompressByMethod(name, rest ?? data, "iCCP");
    if (profile !== undefined) info.icc_profile = profile;
  }

  /** Returns the text, or null if it is left out. */
  #store(
    info: ImageInfo,
    keyBytes: Uint8Array,
    value: Uint8Array | null,
    decode: (bytes: Uint8Array) => string | null,
  ): string | null {
    if (!this.#admit(keyBytes.length)) return null;
    const key = decodeLatin1(keyBytes);
    const bytes = value ?? new Uint8Array(0);
    const text = decode(bytes);
    if (!key || text === null) return null;
    define(this.text, key, text);
    if (!RESERVED_KEYS.includes(key)) define(info, key, key === "exif" ? bytes.slice() : text);
    return text;
  }

  #decompressByMethod(key: Uint8Array, data: Uint8Array, type: string): Uint8Array | null | undefined {
    if (data[0] !== 0) throw brokenPng(`its ${type} chunk names compression ${data[0]}, and only 0 exists`);
    return this.#decompress(key, data.subarray(1), type);
  }

  /** Null for a damaged stream, and undefined for one that is too large. Neither keeps anyone from the pixels. */
  #decompress(key: Uint8Array, data: Uint8Array, type: string): Uint8Array | null | undefined {
    const room = Math.max(0, limits.textMemory - this.#memory);
    const most = Math.min(limits.textChunk, room);
    let bytes: Uint8Array;
    try {
      bytes = inflate(data, most + 1);
    } catch (error) {
      if (!(error instanceof OSError)) throw error;
      // The work done before the damage counts too. Deflate expands by 1032 at most.
      this.#memory += Math.min(1032 * data.length, most);
      return null;
    }
    this.#memory += Math.min(bytes.length, most);
    if (bytes.length > most) {
      warnOfDrop(`${type} chunk`, most === room ? "MAX_TEXT_MEMORY" : "MAX_TEXT_CHUNK");
      return undefined;
    }
    chargeParts(
      Math.max(0, bytes.length - USUAL_INFLATION * data.length),
      `bytes that a ${type} chunk inflates to`,
      decodeLatin1(key).endsWith("exif") ? EXIF_BYTE_COST : BYTE_COST,
    );
    return bytes.slice();
  }

  /** Counts bytes that are to be kept, if there is room for them. */
  #admit(bytes: number): boolean {
    const fits = this.#memory + bytes <= limits.textMemory;
    if (fits) this.#memory += bytes;
    else warnOfDrop("text", "MAX_TEXT_MEMORY");
    return fits;
  }
}
