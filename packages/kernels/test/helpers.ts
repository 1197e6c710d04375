import { assertSamePicture, type Picture, pictureOf } from "../../parity/src/difference.ts";
import { Random } from "../../parity/src/random.ts";
import type { Kernel } from "../src/index.ts";

export { assertSamePicture, pictureOf };

export const clip = (value: number): number => Math.max(0, Math.min(255, value));
export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Runs a check for each of the first seeds. */
export function forSeeds(count: number, check: (random: Random, context: string) => void): void {
  for (let seed = 0; seed < count; seed++) check(new Random(seed), `seed ${seed}`);
}

/** Scratch full of a marker, so that a byte that is not written shows. */
export function blank(kernel: Kernel<unknown>, length: number): number {
  return kernel.place(new Uint8Array(length).fill(0xa5));
}

/** Copies pixels out of scratch. */
export function read(
  { u8 }: Kernel<unknown>,
  address: number,
  [width, height, pixelSize]: [width: number, height: number, pixelSize: number],
  stride = width * pixelSize,
): Picture {
  const rows = range(height).map((y) => u8.subarray(address + y * stride).subarray(0, width * pixelSize));
  return { width, height, samples: Buffer.concat(rows) };
}

/** Random bytes in rows, with many of the extreme values at which arithmetic goes wrong. */
export class Noise {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly height: number;
  readonly pixelSize: number;

  constructor(random: Random, width: number, height: number, pixelSize: number) {
    [this.width, this.height, this.pixelSize] = [width, height, pixelSize];
    const extremes = [0, 1, 127, 128, 254, 255];
    this.bytes = random
      .bytes(width * height * pixelSize)
      .map((v) => (random.chance(0.2) ? extremes[v % 6] : v));
  }

  get stride(): number {
    return this.width * this.pixelSize;
  }

  /** The edges repeat for ever. */
  at(x: number, y: number, band: number): number {
    const [column, row] = [
      Math.max(0, Math.min(x, this.width - 1)),
      Math.max(0, Math.min(y, this.height - 1)),
    ];
    return this.bytes[row * this.stride + column * this.pixelSize + band];
  }

  pixel(x: number, y = 0): number[] {
    return range(this.pixelSize).map((band) => this.at(x, y, band));
  }
}
