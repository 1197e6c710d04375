import { allocate, duplicate, type Mode, readInk, writeInk, writeSamples } from "@pillow-ts/pixels";
import {
  type Box,
  checkInteger,
  checkNumber,
  checkNumbers,
  checkSize,
  clampByte,
  show,
  type Size,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { derive, pixelsOf, wrap } from "./access.ts";

function generate(mode: Mode, [width, height]: Size, sampleAt: (x: number, y: number) => number): Image {
  const pixels = allocate(mode, width, height);
  const samples = new Float64Array(width);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) samples[x] = sampleAt(x, y);
    writeSamples(pixels, y, samples);
  }
  return wrap(pixels);
}

function gradient(mode: Mode, sampleAt: (x: number, y: number) => number): Image {
  if (["1", "L", "P", "I", "F"].includes(mode)) return generate(mode, [256, 256], sampleAt);
  throw new ValueError(`a gradient is 1, L, P, I or F, not ${show(mode)}; convert it afterwards`);
}

export function linearGradient(mode: Mode): Image {
  return gradient(mode, (_, y) => y);
}

export function radialGradient(mode: Mode): Image {
  return gradient(mode, (x, y) =>
    Math.min(255, Math.floor(Math.sqrt(2 * ((x - 128) ** 2 + (y - 128) ** 2)))),
  );
}

export function mandelbrot(size: Size, extent: Box, quality: number): Image {
  const [width, height] = checkSize(size);
  const [left, top, right, bottom] = checkNumbers(extent, 4, "extent");
  if (right < left || bottom < top) throw new ValueError(`extent ${show(extent)} ends before it starts`);
  if (checkInteger(quality, "quality") < 2)
    throw new ValueError(`quality counts iterations, so use 2 or more, not ${quality}`);
  const [across, down] = [(right - left) / (width - 1), (bottom - top) / (height - 1)];
  return generate("L", [width, height], (x, y) => {
    const startReal = x * across + left;
    const startImaginary = y * down + top;
    for (let steps = 1, real = 0, imaginary = 0; steps <= quality + 1; steps++) {
      const nextReal = real * real - imaginary * imaginary + startReal;
      imaginary = 2 * real * imaginary + startImaginary;
      real = nextReal;
      if (real * real + imaginary * imaginary > 100) return (steps * 255) / quality;
    }
    return 0;
  });
}

export function noise(size: Size, sigma: number): Image {
  checkNumber(sigma, "sigma");
  const gaussian = (): number =>
    Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
  return generate("L", checkSize(size), () => clampByte(128 + sigma * gaussian()));
}

export function spread(im: Image, distance: number): Image {
  if (checkInteger(distance, "distance") < 0) throw new ValueError(`distance must be >= 0, not ${distance}`);
  const source = pixelsOf(im);
  const target = duplicate(source);
  const jitter = (): number => Math.floor(Math.random() * distance) - (distance >> 1);
  for (let y = 0; y < source.height; y++) {
    for (let x = 0; x < source.width; x++) {
      const otherX = x + jitter();
      const otherY = y + jitter();
      if (otherX < 0 || otherX >= source.width || otherY < 0 || otherY >= source.height) continue;
      writeInk(target, otherX, otherY, readInk(source, x, y));
      writeInk(target, x, y, readInk(source, otherX, otherY));
    }
  }
  return derive(im, target);
}
