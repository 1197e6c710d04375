import { OSError, show } from "@pillow-ts/platform";

/** A line that holds data, split into words. */
export interface Line {
  number: number;
  text: string;
  words: string[];
}

export type LoadedPalette = [bytes: Uint8Array, rawmode: "RGB" | "RGBA"];

export function dataLines(lines: string[]): Line[] {
  return lines
    .map((line, i) => ({ number: i + 1, text: line.trim(), words: line.trim().split(/\s+/) }))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
}

export function badLine({ number, text }: Line, expected: string): OSError {
  return new OSError(`line ${number} should be ${expected}, but is ${show(text)}`);
}

/** Reads words as integers from 0 to 255, or returns null. */
export function readBytes(words: string[], count: number): number[] | null {
  const values = words.slice(0, count).map((word) => (/^\d+$/.test(word) ? Number(word) : NaN));
  return values.length === count && values.every((value) => value <= 255) ? values : null;
}
