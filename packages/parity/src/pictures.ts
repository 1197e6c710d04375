// Explains a failure by the pictures in a result: its images, their palettes, and its bytes.
//
// Recorded results are too many to keep whole, so each picture leaves a sketch: a one-character checksum for each of
// twelve strips of rows, and of columns. The strips that changed enclose the fault. One in 64 goes unnoticed.

import { describeDifference, type Picture, titleOf } from "./difference.ts";
import type { RawPicture } from "./program.ts";

const STRIPS = 12;
const MAX_SKETCHES = 4;
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

function decode({ name, width, height, data }: RawPicture): Picture {
  const bytes = new Uint8Array(Buffer.from(data, "base64"));
  if (name === "I;16B") Buffer.from(bytes.buffer).swap16();
  const Samples =
    name === "I"
      ? Int32Array
      : name === "F"
        ? Float32Array
        : name.startsWith("I;16")
          ? Uint16Array
          : Uint8Array;
  return { name, width, height, samples: new Samples(bytes.buffer) };
}

/** A line for each picture that differs. */
export function comparePictures(ours: RawPicture[], pillows: RawPicture[]): string[] {
  return ours.slice(0, pillows.length).flatMap((picture, i) => {
    const difference = describeDifference(decode(picture), decode(pillows[i]));
    return difference ? `picture ${i + 1} of ${pillows.length}: ${difference}` : [];
  });
}

const stripOf = (position: number, length: number): number => Math.floor((position * STRIPS) / length);

function sketchOne({ width, height, data }: RawPicture): string {
  const bytes = Buffer.from(data, "base64");
  const pixelSize = bytes.length / (width * height);
  const sums = new Int32Array(2 * STRIPS);
  const add = (strip: number, byte: number): void => {
    const mixed = Math.imul(sums[strip] + byte + 1, 0x9e3779b1);
    sums[strip] = mixed ^ (mixed >>> 15);
  };
  bytes.forEach((byte, i) => {
    const pixel = Math.floor(i / pixelSize);
    add(stripOf(pixel % width, width), byte);
    add(STRIPS + stripOf(Math.floor(pixel / width), height), byte);
  });
  return Array.from(sums, (sum) => DIGITS[sum >>> 26]).join("");
}

export const sketch = (pictures: RawPicture[]): string =>
  pictures.slice(0, MAX_SKETCHES).map(sketchOne).join("");

/** A line for each picture that differs from its part of a recorded sketch. */
export function compareWithSketch(ours: RawPicture[], recorded: string): string[] {
  return ours.slice(0, recorded.length / (2 * STRIPS)).flatMap((picture, i) => {
    const changed = Array.from(sketchOne(picture), (digit, at) => digit !== recorded[2 * STRIPS * i + at]);
    if (!changed.includes(true)) return [];
    const extent = (strips: boolean[], length: number): number[] =>
      (strips.includes(true) ? [strips.indexOf(true), strips.lastIndexOf(true) + 1] : [0, STRIPS]).map(
        (strip) => Math.ceil((strip * length) / STRIPS),
      );
    const [left, right] = extent(changed.slice(0, STRIPS), picture.width);
    const [top, bottom] = extent(changed.slice(STRIPS), picture.height);
    return `picture ${i + 1}: ${titleOf(picture)} differs in about the box [${left}, ${top}, ${right}, ${bottom}]`;
  });
}
