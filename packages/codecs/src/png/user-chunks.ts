// The rules of the PNG specification that a chunk from `pnginfo` could break.

import { decodeLatin1, show } from "@pillow-ts/core/plugin";
import { ValueError } from "@pillow-ts/core/public";

const LENGTHS: Partial<Record<string, number>> = { cHRM: 32, cICP: 4, gAMA: 4, sRGB: 1, tIME: 7 };
const KEYWORD = /^(?=[^]{1,79}$)[!-~¡-ÿ]+( [!-~¡-ÿ]+)*$/;

/** Whether the text of a chunk has a zero byte. `rest` follows the keyword and its terminator. */
function textHasZero(type: string, rest: Uint8Array): boolean {
  if (type === "tEXt") return rest.includes(0);
  // After its two flags, an iTXt chunk has two terminators: of the language and of the translated keyword.
  return type === "iTXt" && rest[0] === 0 && rest.subarray(2).filter((byte) => byte === 0).length > 2;
}

/** Throws a ValueError for a chunk that would make the file invalid. */
export function checkUserChunk(type: string, data: Uint8Array): void {
  const refuse = (rule: string): never => {
    throw new ValueError(`cannot write the ${show(type)} chunk of pnginfo: ${rule}`);
  };
  if (!/^[a-z][a-zA-Z][A-Z][a-zA-Z]$/.test(type)) {
    refuse('a name has four letters, the first in lower case and the third in upper case, as in "prIv"');
  }
  if (data.length !== (LENGTHS[type] ?? data.length))
    refuse(`it needs ${LENGTHS[type]} bytes, not ${data.length}`);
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
