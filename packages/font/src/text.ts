import { asBytes, decodeLatin1, isBytesLike, show, ValueError } from "@pillow-ts/core";

/** A string, or bytes: UTF-8 for shaped text, and otherwise Latin-1. */
export type TextInput = string | Uint8Array;

export type TextEncoding = "utf-8" | "latin-1";

/** The value behind `ImageFont.MAX_STRING_LENGTH`. */
export const textSettings: { maxStringLength: number | null } = { maxStringLength: 1_000_000 };

function countCharacters(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

/** Checks a text's type and length, and gives it as a string. */
export function readText(text: unknown, encoding: TextEncoding): string {
  if (typeof text !== "string" && !isBytesLike(text)) {
    throw new TypeError(`text must be a string or bytes, not ${show(text)}`);
  }
  const given = typeof text === "string" ? text : asBytes(text, "text");
  const limit = textSettings.maxStringLength;
  if (
    limit !== null &&
    given.length > limit &&
    (typeof given !== "string" || countCharacters(given) > limit)
  ) {
    throw new ValueError(
      `the text is longer than ${limit} characters; shorten it, or raise ImageFont.MAX_STRING_LENGTH`,
    );
  }
  if (typeof given === "string") return given;
  return encoding === "utf-8" ? new TextDecoder().decode(given) : decodeLatin1(given);
}
