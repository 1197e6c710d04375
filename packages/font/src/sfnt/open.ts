import { host, OSError } from "@pillow-ts/core";
import { type Container, readContainer } from "./container.ts";
import { Face } from "./face.ts";
import { Tables } from "./tables.ts";

const KEPT_FILES = 64;
/** A line in two weights of Chinese with emoji takes about 100 MB of a system's fonts. A Worker has 128 in all. */
const KEPT_BYTES = (host.system === "browser" ? 64 : 256) << 20;

/** A font file. Programs open the same one again and again, so what was parsed is kept. */
export class FontFileData {
  /** The most recently used come first. */
  static #recent: FontFileData[] = [];
  /** What reads these must not change them. */
  readonly bytes: Uint8Array;
  readonly #faces = new Map<string, Face>();
  #fonts?: Container;
  /** The bytes of the file, or of a font in it once that is unpacked. */
  #weight: number;
  /** Of the file on disk that was last seen to have these bytes. */
  #version: string | null = null;

  private constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.#weight = bytes.length;
  }

  /** The caller may still change the bytes, so they are copied. */
  static of(bytes: Uint8Array): FontFileData {
    return (this.#withBytes(bytes) ?? new FontFileData(new Uint8Array(bytes))).#use();
  }

  /** A file that has not changed is not read again. */
  static at(path: string): FontFileData {
    const version = host.fileVersion(path);
    let file = version === null ? undefined : this.#recent.find((known) => known.#version === version);
    if (!file) {
      const bytes = host.readFile(path);
      file = this.#withBytes(bytes) ?? new FontFileData(bytes);
      file.#version = version;
    }
    return file.#use();
  }

  static #withBytes(bytes: Uint8Array): FontFileData | undefined {
    return this.#recent.find((known) => known.hasBytes(bytes));
  }

  hasBytes(bytes: Uint8Array): boolean {
    return this.bytes.length === bytes.length && host.sameBytes(this.bytes, bytes);
  }

  /** An encoding that is not four letters long stands for the default. */
  face(index: number, given: string): Face {
    const encoding = given.length === 4 ? given : "";
    const key = `${index} ${encoding}`;
    let face = this.#faces.get(key);
    if (!face) {
      const fonts = (this.#fonts ??= readContainer(this.bytes));
      if (!fonts[index])
        throw new OSError(`there is no font with index ${index}; the file has ${fonts.length}`);
      const tables = new Tables(fonts[index]());
      this.#weight = Math.max(this.#weight, tables.size);
      this.#keep();
      this.#faces.set(key, (face = new Face(tables, encoding)));
    }
    return face;
  }

  #use(): this {
    if (FontFileData.#recent[0] !== this) this.#keep();
    return this;
  }

  #keep(): void {
    const others = FontFileData.#recent.filter((other) => other !== this);
    const files = this.#weight <= KEPT_BYTES ? [this, ...others] : others;
    let total = 0;
    FontFileData.#recent = files.filter((file, i) => i < KEPT_FILES && (total += file.#weight) <= KEPT_BYTES);
  }
}
