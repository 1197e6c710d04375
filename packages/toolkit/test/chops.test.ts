import { Image, ImageChops } from "pillow-ts";
import { expect, test } from "vitest";

const pairs = new Uint8Array(65536);
const [first, second] = [pairs.map((_, i) => i >> 8), pairs.map((_, i) => i & 255)];
const [image1, image2] = [first, second].map((bytes) => Image.frombytes("L", [256, 256], bytes));

type Formula = (a: number, b: number) => number;
const { floor } = Math;
const screen: Formula = (a, b) => 255 - floor(((255 - a) * (255 - b)) / 255);
const hardLight: Formula = (a, b) =>
  b < 128 ? floor((a * b) / 127) : 255 - floor(((255 - a) * (255 - b)) / 127);

const FORMULAS = {
  multiply: (a, b) => floor((a * b) / 255),
  screen,
  soft_light: (a, b) => floor(((255 - a) * a * b) / 65536) + floor((a * screen(a, b)) / 255),
  hard_light: hardLight,
  overlay: (a, b) => hardLight(b, a),
} satisfies Record<string, Formula>;

test.each(Object.keys(FORMULAS) as (keyof typeof FORMULAS)[])(
  "%s is exact for every pair of bytes",
  (name) => {
    const result = ImageChops[name](image1, image2).tobytes();
    expect(result.findIndex((value, i) => value !== FORMULAS[name](first[i], second[i]))).toBe(-1);
  },
);
