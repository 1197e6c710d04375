// The rules of the PNG specification that a chunk from `pnginfo` could break.

import { decodeLatin1, show } from "@pillow-ts/core/plugin";
import { Image, type Mode, ValueError } from "@pillow-ts/core/public";

const KEYWORD = /^(?=[^]{1,79}$)[!-~¡-ÿ]+( [!-~¡-ÿ]+)*$/;

/** The lengths that are prescribed. `colors` is the size of the file's palette, or 0. */
function lengthsFor(mode: Mode, colors: number): Partial<Record<string, number>> {
  const bands = Image.getmodebands(mode);
  const [bKGD, sBIT] = colors > 0 ? [1, 3] : [bands < 3 ? 2 : 6, bands];
  return { bKGD, cHRM: 32, cICP: 4, gAMA: 4, hIST: 2 * colors, sBIT, sRGB: 1, tIME: 7 };
}

/** Whether the text of a chunk has a zero byte. `rest` follows the keyword and its terminator. */
function textHasZero(type: string, rest: Uint8Array): boolean {
  if (type === "tEXt") return rest.includes(0);
  // After its two flags, an iTXt chunk has two terminators: of the language and of the translated keyword.
  return type === "iTXt" && rest[0] === 0 && rest.subarray(2).filter((byte) => byte === 0).length > 2;
}

/** Throws a ValueError for a chunk that would make the file invalid. */
export function checkUserChunk(type: string, data: Uint8Array, mode: Mode, colors: number): void {
  const refuse = (rule: string): never => {
    throw new ValueError(`cannot write the ${show(type)} chunk of pnginfo: ${rule}`);
  };
  if (!/^[a-z][a-zA-Z][A-Z][a-zA-Z]$/.test(type)) {
    refuse('a name has four letters, the first in lower case and the third in upper case, as in "prIv"');
  }
  const length = lengthsFor(mode, colors)[type] ?? data.length;
  if (data.length !== length) refuse(`in this image it needs ${length} bytes, not ${data.length}`);
  if (!/^(tEXt|zTXt|iTXt|sPLT)$/.test(type)) return;
  const end = data.indexOf(0);
  const keyword = decodeLatin1(data.subarray(0, end < 0 ? 80 : end));
  if (end < 0 || !KEYWORD.test(keyword)) {
    refuse(
      `a key is 1 to 79 printable Latin-1 characters, with single spaces between words; not ${show(keyword)}`,
    );
  }
  if (textHasZero(type, data.subarray(end + 1)))
    refuse(`the key or text of ${show(keyword)} has a zero byte; remove it`);
}
