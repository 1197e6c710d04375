import { equalBytes, OSError } from "@pillow-ts/core";
import { type Container, readContainer } from "./container.ts";
import { Face } from "./face.ts";
import { Tables } from "./tables.ts";

const KEPT_FILES = 16;
const KEPT_BYTES = 64 << 20;

/** A font file. Programs open the same one again and again, so what was parsed is kept by content. */
export class FontFileData {
  /** The most recently used come first. */
  static #recent: FontFileData[] = [];
  readonly #bytes: Uint8Array;
  readonly #faces = new Map<string, Face>();
  #fonts?: Container;
  /** The bytes of the file, or of a font in it once that is unpacked. */
  #weight: number;

  private constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#weight = bytes.length;
  }

  /** Bytes that the caller may still change are copied. */
  static of(bytes: Uint8Array, mayChange: boolean): FontFileData {
    const file =
      this.#recent.find((known) => hasSameBytes(known.#bytes, bytes)) ??
      new FontFileData(
        mayChange ? new Uint8Array(bytes) : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length),
      );
    this.#keep([file, ...this.#recent.filter((other) => other !== file)]);
    return file;
  }

  static #keep(files: FontFileData[]): void {
    let total = 0;
    this.#recent = files.filter((file, i) => i < KEPT_FILES && (total += file.#weight) <= KEPT_BYTES);
  }

  copyBytes(): Uint8Array {
    return this.#bytes.slice();
  }

  /** An encoding that is not four letters long stands for the default. */
  face(index: number, given: string): Face {
    const encoding = given.length === 4 ? given : "";
    const key = `${index} ${encoding}`;
    let face = this.#faces.get(key);
    if (!face) {
      const fonts = (this.#fonts ??= readContainer(this.#bytes));
      if (!fonts[index])
        throw new OSError(`there is no font with index ${index}; the file has ${fonts.length}`);
      const tables = new Tables(fonts[index]());
      this.#weight = Math.max(this.#weight, tables.size);
      FontFileData.#keep(FontFileData.#recent);
      this.#faces.set(key, (face = new Face(tables, encoding)));
    }
    return face;
  }
}

/** Four bytes at a time where alignment allows, since fonts run to megabytes. */
function hasSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  const words = (a.byteOffset | b.byteOffset) & 3 ? 0 : a.length >> 2;
  if (words > 0) {
    const [x, y] = [a, b].map(({ buffer, byteOffset }) => new Int32Array(buffer, byteOffset, words));
    for (let i = 0; i < words; i++) if (x[i] !== y[i]) return false;
  }
  return equalBytes(a.subarray(words * 4), b.subarray(words * 4));
}
