import { type BinaryReader, ValueError } from "@pillow-ts/core/public";

export const COMMENT = 0x23;
export const MAX_TOKEN_LENGTH = 10;

export const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
export const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;

/** Reads a word of the header and the one space after it. A comment may stand anywhere, even inside a word. */
export function readToken(fp: BinaryReader, name: string): string {
  let token = "";
  let inComment = false;
  for (let [byte] = fp.read(1); byte !== undefined; [byte] = fp.read(1)) {
    if (inComment || byte === COMMENT) inComment = !isLineEnd(byte);
    else if (!isSpace(byte)) token += String.fromCharCode(byte);
    else if (token) break;
    if (token.length > MAX_TOKEN_LENGTH) throw new ValueError(`the ${name} in the PPM header is too long`);
  }
  if (!token) throw new ValueError(`the PPM header ends before its ${name}`);
  return token;
}

export function readInteger(fp: BinaryReader, name: string): number {
  const token = readToken(fp, name);
  if (/^[+-]?\d+$/.test(token)) return Number(token);
  throw new ValueError(`the ${name} in the PPM header is ${JSON.stringify(token)}, not an integer`);
}
