import { Image, type Mode } from "pillow-ts";
import { expect } from "vitest";

/** Smooth ramps that differ from band to band. */
export function ramps(mode: Mode, size: [number, number] = [48, 40]): Image {
  const ramp = Image.linear_gradient("L");
  const bands = [ramp, ramp.rotate(90), Image.radial_gradient("L"), ramp.rotate(180)];
  return Image.merge("RGBA", bands).resize(size).convert(mode);
}

export function meanError(got: Image, want: Image): number {
  const [a, b] = [got.tobytes(), want.tobytes()];
  expect([got.mode, got.size]).toEqual([want.mode, want.size]);
  return a.reduce((sum, level, i) => sum + Math.abs(level - b[i]), 0) / a.length;
}

export function expectColor(im: Image, at: [number, number], color: number[]): void {
  const got = im.getpixel(at) as number[];
  expect(Math.max(...color.map((level, i) => Math.abs(level - got[i]))), `${got} at ${at}`).toBeLessThan(6);
}

/** Where the contents of the first box of a type start. */
export const contentsOf = (file: Uint8Array, type: string): number => Buffer.from(file).indexOf(type) + 4;

export function withPixelLimit(limit: number, work: () => void): void {
  const before = Image.MAX_IMAGE_PIXELS;
  Image.MAX_IMAGE_PIXELS = limit;
  try {
    work();
  } finally {
    Image.MAX_IMAGE_PIXELS = before;
  }
}
