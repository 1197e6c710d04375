import { clampByte, isSequence, show } from "@pillow-ts/platform";
import { layoutOf, type Mode } from "../modes/layout.ts";
import type { PixelValue } from "../types.ts";
import type { Pixels } from "./pixels.ts";

// An ink is one pixel as it lies in memory, read as a little-endian 32-bit integer.

const floatCell = new Float32Array(1);
const floatBits = new Int32Array(floatCell.buffer);

const swap16 = (value: number): number => ((value & 255) << 8) | ((value >> 8) & 255);

/** Turns a sample, or one sample per band, into an ink. A multi-band mode reads a lone integer as 0xAABBGGRR. */
export function toInk(value: unknown, mode: Mode): number {
  const { sampleType, bandNames } = layoutOf(mode);
  const bands = bandNames.length;
  const color = isSequence(value) && value.length === 1 ? value[0] : value;

  if (sampleType === "float32" && typeof color === "number") {
    floatCell[0] = color;
    return floatBits[0];
  }
  if (typeof color === "number" && Number.isInteger(color)) {
    if (sampleType === "uint16") return mode === "I;16B" ? swap16(color) : color & 0xffff;
    return sampleType === "uint8" && bands === 1 ? clampByte(color) : color | 0;
  }
  if (bands > 1 && isSequence(color) && areIntegers(color)) {
    if (bands === 2 && color.length === 2)
      return (clampByte(color[0]) * 0x010101) | (clampByte(color[1]) << 24);
    if (bands > 2 && (color.length === 3 || color.length === 4)) {
      const last = color.length === 4 ? clampByte(color[3]) : 255;
      return clampByte(color[0]) | (clampByte(color[1]) << 8) | (clampByte(color[2]) << 16) | (last << 24);
    }
  }
  const single = sampleType === "float32" ? "a number" : "an integer";
  const expected = bands === 1 ? single : `${single} or ${bands === 2 ? "2" : "3 or 4"} integers`;
  throw new TypeError(`a color in mode ${mode} must be ${expected}, not ${show(value)}`);
}

function areIntegers(values: ArrayLike<unknown>): values is ArrayLike<number> {
  for (let i = 0; i < values.length; i++) if (!Number.isInteger(values[i])) return false;
  return true;
}

/** The value that users see for an ink. */
export function fromInk(ink: number, pixels: Pixels): PixelValue {
  const { sampleType, bandNames } = pixels.layout;
  switch (bandNames.length) {
    case 2:
      return [ink & 255, ink >>> 24];
    case 3:
      return [ink & 255, (ink >> 8) & 255, (ink >> 16) & 255];
    case 4:
      return [ink & 255, (ink >> 8) & 255, (ink >> 16) & 255, ink >>> 24];
  }
  if (sampleType !== "float32") return pixels.mode === "I;16B" ? swap16(ink) : ink;
  floatBits[0] = ink;
  return floatCell[0];
}

/** The ink at a position inside the image. */
export function readInk(pixels: Pixels, x: number, y: number): number {
  const block = pixels.blockOf(y);
  const at = pixels.offsetOf(y) + x * pixels.pixelSize;
  if (pixels.pixelSize === 4) return block.words[at >> 2];
  return pixels.pixelSize === 1 ? block.bytes[at] : block.bytes[at] | (block.bytes[at + 1] << 8);
}

export function writeInk(pixels: Pixels, x: number, y: number, ink: number): void {
  const block = pixels.blockOf(y);
  const at = pixels.offsetOf(y) + x * pixels.pixelSize;
  if (pixels.pixelSize === 4) {
    block.words[at >> 2] = ink;
    return;
  }
  block.bytes[at] = ink;
  if (pixels.pixelSize === 2) block.bytes[at + 1] = ink >> 8;
}
