// Arnaud Le Hors, "XPM Manual", version 3: C strings that give the size, a key for each colour, and the rows in keys.

import { decodeLatin1, show } from "@pillow-ts/core/plugin";
import { type Format, ImageFile, ImagePalette, ValueError } from "@pillow-ts/core/public";
import { skipByteOrComment } from "../shared/c-source.ts";
import { parseX11Color } from "./colors.ts";

/** So that a key fits a number. */
const MAX_KEY_BYTES = 6;
const MAX_COLORS = 1 << 20;
const MAX_LINE_BYTES = 1024;
const QUOTE = 0x22;
/** The displays that a colour may be given for, best first. */
const VISUALS = ["c", "g", "g4", "m"];

/** The contents of each string. */
function* stringsIn(text: Uint8Array): Generator<Uint8Array, undefined> {
  for (let at = 0; at < text.length;) {
    if (text[at] === QUOTE) {
      const end = text.indexOf(QUOTE, at + 1);
      if (end < 0) return;
      yield text.subarray(at + 1, end);
      at = end + 1;
    } else at = skipByteOrComment(text, at);
  }
}

function keyAt(text: Uint8Array, at: number, keyBytes: number): number {
  let key = 0;
  for (let i = 0; i < keyBytes; i++) key = 256 * key + text[at + i];
  return key;
}

/** Red, green and blue from pairs such as `m white c light blue`, or null for a clear colour. */
function parseColor(definition: string): number[] | null {
  const parts = ` ${definition.trim()}`.split(/\s(c|g4?|m|s)(?=\s)/);
  const place = VISUALS.map((visual) => parts.indexOf(visual)).find((index) => index > 0);
  const value = place ? parts[place + 1].trim() : "";
  if (/^none$/i.test(value)) return null;
  const color = parseX11Color(value);
  if (color) return color;
  throw new ValueError(`the XPM colour ${show(definition.trim())} is not known; write it as "c #rrggbb"`);
}

/** An X pixmap: P with up to 256 colours, and otherwise RGB, or RGBA if one is clear. */
class XpmImageFile extends ImageFile.ImageFile {
  override format = "XPM";
  override format_description = "X11 Pixel Map";

  #keyBytes = 1;

  override _open(): void {
    const start = this.fp.tell();
    const text = this.fp.read();
    const strings = stringsIn(text);
    let line = strings.next().value ?? text.subarray(0, 0);
    const values = decodeLatin1(line.subarray(0, MAX_LINE_BYTES)).trim().split(/\s+/).map(Number);
    const [width, height, count, keyBytes] = values;
    if (![width, height, count, keyBytes].every((value) => Number.isSafeInteger(value) && value > 0))
      throw new SyntaxError("its first string does not give the size, the colours and the length of a key");
    if (keyBytes > MAX_KEY_BYTES || count > MAX_COLORS) {
      throw new ValueError(
        `the XPM file has ${count} colours with keys of ${keyBytes}; the limits are ${MAX_COLORS} and ${MAX_KEY_BYTES}`,
      );
    }

    const colors = new Map<number, number[] | null>();
    for (let i = 0; i < count; i++) {
      const next = strings.next().value;
      if (!next) throw new ValueError(`the XPM file ends after ${i} of its ${count} colours`);
      line = next;
      colors.set(keyAt(line, 0, keyBytes), parseColor(decodeLatin1(line.subarray(keyBytes, MAX_LINE_BYTES))));
    }
    this.#keyBytes = keyBytes;
    this._size = [width, height];
    this.fp.seek(start + line.byteOffset - text.byteOffset + line.length + 1);
    this.tile = [["xpm", [0, 0, width, height], this.fp.tell(), [keyBytes, this.#adoptColors(colors)]]];
  }

  /** The keys of the rows that are left, without the C around them: all of them, by default and with any count. */
  override load_read(read_bytes?: number): Uint8Array;
  override load_read(): Uint8Array {
    const text = this.fp.read();
    const rowBytes = this.width * this.#keyBytes;
    const keys = new Uint8Array(Math.min(rowBytes * this.height, text.length));
    let filled = 0;
    for (const row of stringsIn(text)) {
      if (row.length < rowBytes || filled + rowBytes > keys.length) break;
      keys.set(row.subarray(0, rowBytes), filled);
      filled += rowBytes;
    }
    return keys.subarray(0, filled);
  }

  /** Chooses the mode, and returns the pixel of each key: an index, or the four bytes of a colour. */
  #adoptColors(colors: Map<number, number[] | null>): Map<number, number> {
    const opaque = [...colors].filter((entry): entry is [number, number[]] => entry[1] !== null);
    const hasClear = opaque.length < colors.size;
    const isIndexed = opaque.length + Number(hasClear) <= 256;
    this._mode = isIndexed ? "P" : hasClear ? "RGBA" : "RGB";
    // The clear colour comes last in the palette.
    const inks = new Map(Array.from(colors.keys(), (key) => [key, isIndexed ? opaque.length : 0]));
    opaque.forEach(([key, [r, g, b]], i) =>
      inks.set(key, isIndexed ? i : r | (g << 8) | (b << 16) | (255 << 24)),
    );
    if (!isIndexed) return inks;
    this.palette = ImagePalette.raw("RGB", [
      ...opaque.flatMap(([, color]) => color),
      ...(hasClear ? [0, 0, 0] : []),
    ]);
    if (hasClear) this.info.transparency = opaque.length;
    return inks;
  }
}

/** Turns rows of keys into pixels. */
class KeyDecoder extends ImageFile.PyDecoder {
  #y = 0;

  override decode(keys: Uint8Array): [number, number] {
    const [keyBytes, inks] = this.args as [number, Map<number, number>];
    const { width, height, pixelSize } = this.im;
    let at = 0;
    for (; this.#y < height && at + width * keyBytes <= keys.length; this.#y++) {
      const bytes = this.im.row(this.#y);
      const row = pixelSize === 1 ? bytes : new Int32Array(bytes.buffer, bytes.byteOffset, width);
      for (let x = 0; x < width; x++, at += keyBytes) {
        const ink = inks.get(keyAt(keys, at, keyBytes));
        if (ink === undefined) {
          const key = show(decodeLatin1(keys.subarray(at, at + keyBytes)));
          throw new ValueError(
            `row ${this.#y} of the XPM file has the key ${key}, which is not among its colours`,
          );
        }
        row[x] = ink;
      }
    }
    return [this.#y === height ? -1 : at, 0];
  }

  override finish(): boolean {
    if (ImageFile.LOAD_TRUNCATED_IMAGES) return true;
    throw new ValueError(
      `row ${this.#y} of the XPM file is short or missing; set ImageFile.LOAD_TRUNCATED_IMAGES to keep those before it`,
    );
  }
}

export const xpm: Format = {
  id: "XPM",
  extensions: [".xpm"],
  mime: "image/xpm",
  signature: /^(\xef\xbb\xbf)?\s*\/\*\s*XPM\s*\*\//,
  load: () => ({ open: XpmImageFile, decoders: { xpm: KeyDecoder } }),
};

/** The X pixmap format. */
export const XpmImagePlugin = { XpmImageFile };

export declare namespace XpmImagePlugin {
  type XpmImageFile = InstanceType<typeof XpmImagePlugin.XpmImageFile>;
}
