import { equalBytes, OSError } from "@pillow-ts/core";
import { Face } from "./face.ts";
import { parseFonts } from "./fontkit.ts";

const KEPT_FILES = 16;
const KEPT_BYTES = 64 << 20;

/** A font file. Programs open the same one again and again, so what was parsed is kept by content. */
export class FontFileData {
  /** The most recently used come first. */
  static #recent: FontFileData[] = [];
  readonly #bytes: Uint8Array;
  readonly #faces = new Map<string, Face>();

  private constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  static of(bytes: Uint8Array): FontFileData {
    const file =
      this.#recent.find((known) => hasSameBytes(known.#bytes, bytes)) ??
      new FontFileData(new Uint8Array(bytes));
    let total = 0;
    this.#recent = [file, ...this.#recent.filter((other) => other !== file)].filter(
      (kept, i) => i < KEPT_FILES && (total += kept.#bytes.length) <= KEPT_BYTES,
    );
    return file;
  }

  face(index: number, encoding: string): Face {
    const key = `${index} ${encoding}`;
    let face = this.#faces.get(key);
    if (!face) {
      const fonts = parseFonts(this.#bytes);
      if (!fonts[index])
        throw new OSError(`there is no font with index ${index}; the file has ${fonts.length}`);
      this.#faces.set(key, (face = new Face(fonts[index], encoding)));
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
