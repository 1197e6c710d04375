import { clampByte, OSError, ValueError } from "@pillow-ts/platform";
import { type Blending, EPSILON, SEGMENTS } from "./blendings.ts";
import { badLine, type Line } from "./lines.ts";

/** A stretch of a gradient. Positions, and the bands of the two RGBA colours, run from 0 to 1. */
export type Segment = [
  start: number,
  end: number,
  middle: number,
  from: number[],
  to: number[],
  blending: Blending,
];

function readSegment(line: Line): Segment {
  // Old versions of GIMP wrote the decimal comma of the user's language.
  const numbers = line.words.map((word) => Number(word.replace(",", ".")));
  const [start, middle, end] = numbers;
  const blending = SEGMENTS[numbers[11]] as Blending | undefined;
  if (numbers.length < 13 || !numbers.every(Number.isFinite) || !blending)
    throw badLine(line, "a segment of 13 numbers");
  if (numbers[12] !== 0)
    throw new OSError(`line ${line.number} blends in HSV, and only RGB gradients are read`);
  return [start, end, middle, numbers.slice(3, 7), numbers.slice(7, 11), blending];
}

/** Reads the lines after `GIMP Gradient`. */
export function readGimpGradient(lines: Line[]): Segment[] {
  const [countLine, ...rest] = lines.filter(({ text }) => !/^name:/i.test(text)) as [Line?, ...Line[]];
  if (!countLine) throw new ValueError("the gradient has no segments");
  const count = Number(countLine.text);
  if (!Number.isInteger(count) || count < 1 || count > rest.length) {
    throw badLine(countLine, `the number of segments, of which ${rest.length} follow`);
  }
  return rest.slice(0, count).map(readSegment);
}

function colorAt([start, end, middle, from, to, blending]: Segment, position: number): number[] {
  const width = end - start;
  const share =
    width < EPSILON ? blending(0.5, 0.5) : blending((middle - start) / width, (position - start) / width);
  return from.map((level, band) => clampByte(Math.trunc(255 * ((to[band] - level) * share + level) + 0.5)));
}

/** The RGBA colours at `count` evenly spaced points, both ends among them. */
export function sampleGradient(segments: readonly Segment[], count: number): Uint8Array {
  const bytes = new Uint8Array(4 * count);
  for (let i = 0, at = 0; i < count; i++) {
    const position = i / (count - 1);
    while (segments[at][1] < position && at < segments.length - 1) at++;
    bytes.set(colorAt(segments[at], position), 4 * i);
  }
  return bytes;
}
