// Profiles for the tests, the fuzzer, the benchmark and the manual's picture.
import { D50, SRGB_PRIMARIES } from "../src/icc/colorimetry.ts";
import {
  fixed,
  powerCurve,
  shorts,
  srgbCurve,
  tag,
  textTag,
  whiteTags,
  writeProfile,
  writeRgbProfile,
} from "../src/icc/write.ts";

export const displayP3 = (): Uint8Array =>
  writeRgbProfile("Display P3", [0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06], srgbCurve());

export const proPhoto = (): Uint8Array =>
  writeRgbProfile(
    "ROMM RGB",
    [0.3457, 0.3585, 0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001],
    powerCurve(1.8),
  );

export const linearRgb = (): Uint8Array => writeRgbProfile("Linear sRGB", SRGB_PRIMARIES, powerCurve(1));

export const grey = (gamma: number): Uint8Array =>
  writeProfile(
    { version: 0x04400000, kind: "mntrGRAYXYZ " },
    { desc: textTag("Grey"), ...whiteTags(D50), kTRC: powerCurve(gamma) },
  );

/** A table of 16-bit nodes, from a function between bands that run from 0 to 1. */
function table(
  inputs: number,
  outputs: number,
  nodes: number,
  convert: (bands: number[]) => number[],
): Uint8Array {
  const lines = (count: number): number[] =>
    shorts(...Array.from({ length: 2 * count }, (_, i) => (i % 2) * 65535));
  const grid = Array.from({ length: nodes ** inputs }, (_, node) => {
    const bands = Array.from(
      { length: inputs },
      (_, i) => (Math.floor(node / nodes ** (inputs - 1 - i)) % nodes) / (nodes - 1),
    );
    return shorts(...convert(bands).map((value) => Math.round(65280 * Math.min(1, Math.max(0, value)))));
  });
  const identity = fixed(1, 0, 0, 0, 1, 0, 0, 0, 1);
  return tag(
    "mft2",
    [inputs, outputs, nodes, 0],
    identity,
    shorts(2, 2),
    lines(inputs),
    grid.flat(),
    lines(outputs),
  );
}

/** An imaginary press, whose inks are duller than a display. */
export function press(): Uint8Array {
  const neutral = 128 / 255;
  const A2B0 = table(4, 3, 3, ([c, m, y, k]) => [
    (1 - 0.4 * c) * (1 - 0.5 * m) * (1 - 0.1 * y) * (1 - 0.9 * k),
    neutral + (1 - k) * (0.27 * m - 0.15 * c - 0.02 * y),
    neutral + (1 - k) * (0.33 * y - 0.2 * c - 0.02 * m),
  ]);
  const B2A0 = table(3, 4, 5, ([l, a, b]) => [
    2 * (neutral - b),
    3 * (a - neutral),
    3 * (b - neutral),
    0.8 - l,
  ]);
  return writeProfile(
    { version: 0x02100000, kind: "prtrCMYKLab " },
    { desc: textTag("Press"), ...whiteTags(D50), A2B0, B2A0 },
  );
}

/** An RGB device that is described by a table. */
export function scanner(): Uint8Array {
  const A2B0 = table(3, 3, 3, ([r, g, b]) => [
    0.3 * r + 0.6 * g + 0.1 * b,
    0.502 + 0.2 * (r - g),
    0.502 + 0.2 * (g - b),
  ]);
  return writeProfile(
    { version: 0x02100000, kind: "scnrRGB Lab " },
    { desc: textTag("Scanner"), ...whiteTags(D50), A2B0 },
  );
}
