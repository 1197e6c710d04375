import { expect, test } from "vitest";
import { buildTiff } from "../../codecs/test/tiff-builder.ts";
import { again } from "./support.ts";

const SIGNED = { 339: 2 };

/** One row of pixels, whose samples are given in their order. */
function tiff(bits: number, values: number[], tags = {}, photometric = 1, samples = 1): Uint8Array {
  const sample = (x: number, _y: number, band: number) => values[x * samples + band];
  return buildTiff({ size: [values.length / samples, 1], photometric, bits, samples, sample, tags });
}
const levels = (file: Uint8Array, format = "bmp") => [...again(file, { format }).tobytes()];

test.each([4, 8, 12, 16, 24, 32])(
  "a ramp over the range of %i bits rises, with a sign or without",
  (bits) => {
    const ramp = [0, 1, 2, 3].map((step) => (step * (2 ** bits - 1)) / 3);
    expect(levels(tiff(bits, ramp))).toEqual([0, 85, 170, 255]);
    const signed = ramp.map((value) => value - 2 ** (bits - 1));
    expect(levels(tiff(bits, signed, SIGNED))).toEqual([0, 85, 170, 255]);
    expect(levels(tiff(bits, signed, SIGNED, 0))).toEqual([255, 170, 85, 0]);
  },
);

test("unsigned 32 bits keep their brightness, and their values in a TIFF", () => {
  const file = tiff(32, [2 ** 30, 3 * 2 ** 30]);
  expect(levels(file)).toEqual([64, 191]);
  expect([...again(file, { format: "tiff" }).getdata()]).toEqual([2 ** 30, 3 * 2 ** 30]);
  expect(again(file, { format: "tiff", size: 1 }).getpixel([0, 0])).toBe(2 ** 31);
});

test("signed colour, alpha and missing data", () => {
  expect(levels(tiff(16, [-32768, 0, 32767], SIGNED, 2, 3))).toEqual([0, 128, 255]);
  expect(levels(tiff(8, [0, 127, 127, 0], { ...SIGNED, 338: 2 }, 1, 2), "png")).toEqual([0, 255, 255, 0]);
  expect(levels(tiff(8, [-128, -5, -4, 0], { ...SIGNED, 42113: "-128" }))).toEqual([0, 0, 51, 255]);
});
