import { decodeLines, readSource, show, type Source, ValueError } from "@pillow-ts/platform";

/** A line that holds data, split into words. */
export interface Line {
  number: number;
  text: string;
  words: string[];
}

export type LoadedPalette = [bytes: Uint8Array, rawmode: "RGB" | "RGBA"];

export function dataLines(source: Source): Line[] {
  return decodeLines(readSource(source))
    .map((line, i) => ({ number: i + 1, text: line.trim(), words: line.trim().split(/\s+/) }))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
}

export function hasHeading(lines: Line[], heading: string): boolean {
  return lines.length > 0 && lines[0].text.toLowerCase().startsWith(heading.toLowerCase());
}

/** The lines after the first, which must be `heading`. */
export function linesUnder(heading: string, source: Source): Line[] {
  const lines = dataLines(source);
  if (hasHeading(lines, heading)) return lines.slice(1);
  throw new SyntaxError(`the file does not start with "${heading}"; ImagePalette.load tells the kinds apart`);
}

/** A faulty line that is longer than this was never an entry, so the file is of another kind. */
const LONGEST_ENTRY = 100;

export function badLine({ number, text }: Line, expected: string): Error {
  const Kind = text.length > LONGEST_ENTRY ? SyntaxError : ValueError;
  return new Kind(`line ${number} should be ${expected}, but is ${show(text)}`);
}

/** Reads words as integers from 0 to 255, or returns null. */
export function readBytes(words: string[], count: number): number[] | null {
  const values = words.slice(0, count).map((word) => (/^\d+$/.test(word) ? Number(word) : NaN));
  return values.length === count && values.every((value) => value <= 255) ? values : null;
}
