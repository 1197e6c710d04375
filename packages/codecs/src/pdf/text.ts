// Text strings and dates, from sections 7.9.2 and 7.9.4 and annex D of ISO 32000.

import { asBytes, decodeLatin1, hasSignature, show } from "@pillow-ts/core/plugin";
import { type BytesLike, ValueError } from "@pillow-ts/core/public";

/** Where PDFDocEncoding is not Latin-1: from 0x18 on, and from 0x80 on. It leaves 0x9f undefined. */
const ACCENTS = "˘ˇˆ˙˝˛˚˜";
const SIGNS = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\x9f€";

/** Text as a PDF holds it: UTF-16 with the high byte first, after a byte-order mark. */
export function encode_text(s: string): Uint8Array {
  if (typeof s !== "string") throw new TypeError(`the text must be a string, not ${show(s)}`);
  const marked = `\ufeff${s}`;
  return new Uint8Array(2 * marked.length).map((_, i) => marked.charCodeAt(i >> 1) >> (i & 1 ? 0 : 8));
}

/** The text of a PDF string: UTF-16 or UTF-8 after a byte-order mark, and otherwise PDFDocEncoding. */
export function decode_text(b: BytesLike): string {
  const bytes = asBytes(b, "the string");
  if (hasSignature(bytes, "\xef\xbb\xbf")) return new TextDecoder().decode(bytes);
  if (hasSignature(bytes, "\xff\xfe")) return new TextDecoder("utf-16le").decode(bytes);
  // Not every runtime can decode the other byte order.
  if (hasSignature(bytes, "\xfe\xff")) return decode_text(bytes.map((_, i) => bytes[i ^ 1]));
  return decodeLatin1(bytes).replace(/[^\0-\x17 -\x7f\xa1-\xff]/g, (letter) => {
    const code = letter.charCodeAt(0);
    return code < 0x80 ? ACCENTS[code - 0x18] : SIGNS[code - 0x80];
  });
}

const DATE = /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:([-+])(\d\d)'?(\d\d)?)?/;
const DAY = 86_400_000;

/** Takes the year, month, day, hour, minute and second. `Date.UTC` would move the years before 100. */
export function dateOf([
  year,
  month = 1,
  day = 1,
  hour = 0,
  minute = 0,
  second = 0,
]: readonly number[]): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  date.setUTCHours(hour, minute, second);
  return date;
}

/** A date without a time zone counts as UTC. */
export function parseDate(text: string): Date | null {
  const match = DATE.exec(text);
  if (!match) return null;
  const [sign, hours = 0, minutes = 0] = match.slice(7) as (string | undefined)[];
  const ahead = (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes));
  return new Date(dateOf(match.slice(1, 7).filter(Boolean).map(Number)).getTime() - 60_000 * ahead);
}

export function formatDate(date: Date): string {
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999))
    throw new ValueError(`a PDF holds dates of the years 0 to 9999, not ${String(date)}`);
  return `D:${date.toISOString().slice(0, 19).replace(/\D/g, "")}Z`;
}

/** Python's time tuple, in UTC. It ends with the weekday from Monday, the day of the year, and -1 for no summer time. */
export function timeTuple(date: Date): number[] {
  const year = date.getUTCFullYear();
  const clock = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
  const dayOfYear = 1 + Math.floor((date.getTime() - dateOf([year]).getTime()) / DAY);
  return [
    year,
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    ...clock,
    (date.getUTCDay() + 6) % 7,
    dayOfYear,
    -1,
  ];
}
