import {
  Image,
  ImageFile,
  type Mode,
  OSError,
  ValueError,
  DecompressionBombError,
  EOFError,
} from "pillow-ts";
import { expect } from "vitest";

export function noise(count: number, seed = 1): Uint8Array {
  return new Uint8Array(count).map(() => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 24);
}

/** Bands of ramps, grain, plain colour and noise, which call for every filter and kind of block. */
export function picture(mode: Mode, width: number, height: number, seed = 1): Image {
  const bands = Image.getmodebands(mode);
  const samples = noise(width * height * bands, seed).map((random, i) => {
    const [x, y] = [Math.floor(i / bands) % width, Math.floor(i / bands / width)];
    return [3 * x + y, ((x * y) >> 4) + (random & 3), 40 * (x >> 4), random][Math.floor((4 * y) / height)];
  });
  const im = Image.frombytes(mode, [width, height], samples);
  if (mode === "P") im.putpalette(noise(768, 7));
  return im;
}

export function expectSameBytes(actual: Uint8Array, expected: Uint8Array): void {
  expect(actual.length).toBe(expected.length);
  expect(
    actual.findIndex((byte, at) => byte !== expected[at]),
    "the first byte that differs",
  ).toBe(-1);
}

export function fed(file: Uint8Array, step: number): Image {
  const parser = new ImageFile.Parser();
  for (let at = 0; at < file.length; at += step) parser.feed(file.subarray(at, at + step));
  return parser.close();
}

export function allowingTruncation<Result>(work: () => Result): Result {
  ImageFile.LOAD_TRUNCATED_IMAGES = true;
  try {
    return work();
  } finally {
    ImageFile.LOAD_TRUNCATED_IMAGES = false;
  }
}

function readAllFrames(file: Uint8Array): void {
  const im = Image.open(file);
  for (let frame = 0; frame < Math.min(im.n_frames, 9); frame++) {
    im.seek(frame);
    im.load();
  }
}

/** Reads mutants of a file, which may fail only with our own errors. Returns how many were read in full. */
export function readMutants(
  file: Uint8Array,
  count: number,
  repair = (mutant: Uint8Array) => mutant,
): number {
  const limit = Image.MAX_IMAGE_PIXELS;
  Image.MAX_IMAGE_PIXELS = 50_000;
  let read = 0;
  try {
    for (let seed = 0; seed < count; seed++) {
      const random = new Uint16Array(noise(16, seed).buffer);
      const mutant = file.slice(0, seed % 7 === 0 ? random[6] % file.length : undefined);
      for (let i = 0; i <= seed % 3; i++) mutant[random[i] % mutant.length] = random[3 + i] >> (seed % 16);
      try {
        if (seed % 2) readAllFrames(repair(mutant));
        else allowingTruncation(() => readAllFrames(repair(mutant)));
        read++;
      } catch (error) {
        if (![OSError, ValueError, EOFError, DecompressionBombError].some((Kind) => error instanceof Kind))
          throw error;
      }
    }
  } finally {
    Image.MAX_IMAGE_PIXELS = limit;
  }
  return read;
}
