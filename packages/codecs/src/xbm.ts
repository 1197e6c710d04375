// "Xlib - C Language X Interface", under "Manipulating Bitmaps": C source that defines a size and an array of bits.

import { checkInteger, checkNumbers, decodeLatin1, encodeLatin1, getUnpacker } from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type BinaryWriter,
  type Format,
  type Image,
  ImageFile,
  OSError,
  type Pixels,
} from "@pillow-ts/core/public";
import { skipByteOrComment } from "./shared/c-source.ts";
import { checkSides } from "./shared/fields.ts";
import { decoderOf, missingPixels } from "./shared/small-format.ts";

export interface XbmSaveOptions {
  /** The pixel that a cursor points with. By default there is none. */
  hotspot?: readonly [x: number, y: number] | null;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    XBM: XbmSaveOptions;
  }
}

const MAX_HEADER_BYTES = 4096;
const COMMA = 0x2c;
const SLASH = 0x2f;
const ZERO = 0x30;
const LOWER_X = 0x78;
const CLOSING_BRACE = 0x7d;

/** An X bitmap. Bits that are set are white. */
class XbmImageFile extends ImageFile.ImageFile {
  override format = "XBM";
  override format_description = "X11 Bitmap";

  override _open(): void {
    const text = decodeLatin1(this.fp.read(MAX_HEADER_BYTES));
    const code = text.replace(/\/\*[^]*?(\*\/|$)|\/\/.*/g, (comment) => " ".repeat(comment.length));
    const array = /bits\s*\[[^\]]*\][^{;]*\{/.exec(code);
    const head = code.slice(0, array?.index);
    const [width, height, x, y] = ["width", "height", "x_hot", "y_hot"].map((name) =>
      Number(new RegExp(`#\\s*define\\s+\\S*${name}\\s+(-?\\d{1,10})\\b`).exec(head)?.[1]),
    );
    if (!array || !(width > 0 && height > 0))
      throw new SyntaxError("it lacks a width, a height or an array of bits");
    if (Number.isFinite(x + y)) this.info.hotspot = [x, y];
    this._mode = "1";
    this._size = [width, height];
    // Version 10 of X wrote 16-bit words.
    const wordBytes = /\bshort\s/.test(head) ? 2 : 1;
    this.tile = [["xbm", [0, 0, width, height], array.index + array[0].length, [wordBytes]]];
  }
}

/** The value of each byte as a hexadecimal digit, or 255. */
const DIGITS = /* @__PURE__ */ new Uint8Array(256).map((_, byte) =>
  "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** Fills a line with the numbers from `at` on, and returns the position after them. */
function readNumbers(text: Uint8Array, at: number, line: Uint8Array, wordBytes: number): number {
  const digits = DIGITS;
  const end = text.length;
  for (let filled = 0; filled < line.length;) {
    if (at >= end) throw missingPixels("XBM");
    const first = text[at];
    if (digits[first] > 9) {
      at = first === CLOSING_BRACE ? end : first === SLASH ? skipByteOrComment(text, at) : at + 1;
      continue;
    }
    const base = first !== ZERO ? 10 : (text[at + 1] | 0x20) === LOWER_X ? 16 : 8;
    let value = 0;
    at += base === 16 ? 2 : 0;
    // Nearly every number is two hexadecimal digits and a comma.
    if (
      base === 16 &&
      at + 2 < end &&
      text[at + 2] === COMMA &&
      (digits[text[at]] | digits[text[at + 1]]) < 16
    ) {
      value = (digits[text[at]] << 4) | digits[text[at + 1]];
      at += 3;
    } else for (; at < end && digits[text[at]] < 16; at++) value = (value * base + digits[text[at]]) & 0xffff;
    line[filled++] = value;
    if (wordBytes === 2) line[filled++] = value >> 8;
  }
  return at;
}

function readBits(pixels: Pixels, fp: BinaryReader, wordBytes: number): void {
  const text = fp.read();
  const unpacker = getUnpacker("1", "1;R");
  const line = new Uint8Array(wordBytes * Math.ceil(pixels.width / 8 / wordBytes));
  for (let y = 0, at = 0; y < pixels.height; y++) {
    at = readNumbers(text, at, line, wordBytes);
    unpacker.convert(line, pixels.row(y), pixels.width);
  }
}

function save(im: Image, fp: BinaryWriter): void {
  if (im.mode !== "1") throw new OSError(`XBM cannot hold mode ${im.mode}; convert it to "1" first`);
  checkSides(im, "XBM");
  const { hotspot } = im.encoderinfo as XbmSaveOptions;
  const definitions = (hotspot ? checkNumbers(hotspot, 2, "hotspot") : []).map(
    (value, i) => `#define im_${"xy"[i]}_hot ${checkInteger(value, "hotspot")}\n`,
  );
  const text = im.tobitmap("im");
  const array = decodeLatin1(text.subarray(0, 100)).indexOf("static");
  fp.write(text.subarray(0, array));
  if (hotspot) fp.write(encodeLatin1(definitions.join("")));
  fp.write(text.subarray(array));
  fp.write(encodeLatin1("\n"));
}

export const xbm: Format = {
  id: "XBM",
  extensions: [".xbm"],
  mime: "image/xbm",
  signature: /^(\xef\xbb\xbf)?\s*(#|\/[*/])/,
  header: /^(?=[^]*bits\s*\[)[^]*#\s*define\s+\S*width\s+\d/,
  writes: { modes: ["1"], options: ["hotspot"] },
  load: () => ({ open: XbmImageFile, save, decoders: { xbm: decoderOf(readBits) } }),
};

/** The X bitmap format. */
export const XbmImagePlugin = { XbmImageFile };

export declare namespace XbmImagePlugin {
  type XbmImageFile = InstanceType<typeof XbmImagePlugin.XbmImageFile>;
}
