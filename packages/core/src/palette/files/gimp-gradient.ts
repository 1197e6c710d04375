import { clampByte, OSError } from "@pillow-ts/platform";
import { badLine, type Line, type LoadedPalette } from "./lines.ts";

/** Narrower than this, a segment or one of its halves has no extent. */
const TINY = 1e-10;

/** How far a segment's colour has come at `position`, where it is half way at `middle`. Both run from 0 to 1. */
type Blending = (position: number, middle: number) => number;

const linear: Blending = (position, middle) => {
  if (position <= middle) return middle < TINY ? 0 : (0.5 * position) / middle;
  return 1 - middle < TINY ? 1 : 0.5 + (0.5 * (position - middle)) / (1 - middle);
};

/** By GIMP's numbers: linear, curved, sinusoidal, spherical rising, spherical falling and step. */
const BLENDINGS: Blending[] = [
  linear,
  (position, middle) => position ** (Math.log(0.5) / Math.log(Math.max(middle, TINY))),
  (position, middle) => (Math.sin(Math.PI * linear(position, middle) - Math.PI / 2) + 1) / 2,
  (position, middle) => Math.sqrt(1 - (linear(position, middle) - 1) ** 2),
  (position, middle) => 1 - Math.sqrt(1 - linear(position, middle) ** 2),
  (position, middle) => Number(position >= middle),
];

interface Segment {
  end: number;
  colorAt(position: number): number[];
}

function readSegment(line: Line): Segment {
  // Old versions of GIMP wrote the decimal comma of the user's language.
  const numbers = line.words.map((word) => Number(word.replace(",", ".")));
  const [start, middle, end] = numbers;
  const blending = BLENDINGS[numbers[11]] as Blending | undefined;
  if (numbers.length < 13 || !numbers.every(Number.isFinite) || !blending)
    throw badLine(line, "a segment of 13 numbers");
  if (numbers[12] !== 0)
    throw new OSError(`line ${line.number} blends in HSV, and only RGB gradients are read`);
  const [from, to, width] = [numbers.slice(3, 7), numbers.slice(7, 11), end - start];
  return {
    end,
    colorAt(position) {
      const share =
        width < TINY ? blending(0.5, 0.5) : blending((position - start) / width, (middle - start) / width);
      return from.map((level, band) =>
        clampByte(Math.trunc(255 * ((to[band] - level) * share + level) + 0.5)),
      );
    },
  };
}

/** Samples the lines after `GIMP Gradient` at 256 points. */
export function readGimpGradient(lines: Line[]): LoadedPalette {
  const [countLine, ...rest] = lines.filter(({ text }) => !/^name:/i.test(text)) as [Line?, ...Line[]];
  if (!countLine) throw new OSError("the gradient has no segments");
  const count = Number(countLine.text);
  if (!Number.isInteger(count) || count < 1 || count > rest.length) {
    throw badLine(countLine, `the number of segments, of which ${rest.length} follow`);
  }
  const segments = rest.slice(0, count).map(readSegment);
  const colors = Array.from({ length: 256 }, (_, i) =>
    (segments.find(({ end }) => end >= i / 255) ?? segments[count - 1]).colorAt(i / 255),
  );
  return [Uint8Array.from(colors.flat()), "RGBA"];
}
