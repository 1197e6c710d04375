import { blendRgb, weighGreen, weighRedBlue } from "../mix.ts";
import type { Pen } from "./pen.ts";

// The inner loops of a thin line. Nearly every row is a cache miss, and the shorter a loop is, the more misses
// the processor overlaps: so each kind of pixel has its own, and none has a branch that depends on the slope.

/** A step moves by `diagonal` and adds `netGain` to the error, plus `shortcut` and `loss` if that is negative. */
interface Gait {
  readonly diagonal: number;
  readonly shortcut: number;
  readonly netGain: number;
  readonly loss: number;
}

export function storeBytes(
  { bytes, ink }: Pen,
  start: number,
  count: number,
  firstError: number,
  gait: Gait,
): void {
  const { diagonal, shortcut, netGain, loss } = gait;
  const byte = ink & 255;
  for (let left = count | 0, at = start | 0, error = firstError | 0; left > 0; left = (left - 1) | 0) {
    bytes[at] = byte;
    at = (at + diagonal + (shortcut & (error >> 31))) | 0;
    error = (error + netGain + (loss & (error >> 31))) | 0;
  }
}

export function storeWords(
  { words, ink }: Pen,
  start: number,
  count: number,
  firstError: number,
  gait: Gait,
): void {
  const { diagonal, shortcut, netGain, loss } = gait;
  const word = ink | 0;
  for (let left = count | 0, at = start | 0, error = firstError | 0; left > 0; left = (left - 1) | 0) {
    words[at] = word;
    at = (at + diagonal + (shortcut & (error >> 31))) | 0;
    error = (error + netGain + (loss & (error >> 31))) | 0;
  }
}

export function blendWords(
  { words, ink }: Pen,
  start: number,
  count: number,
  firstError: number,
  gait: Gait,
): void {
  const { diagonal, shortcut, netGain, loss } = gait;
  const rest = 255 - (ink >>> 24);
  const redBlue = weighRedBlue(ink);
  const green = weighGreen(ink);
  for (let left = count | 0, at = start | 0, error = firstError | 0; left > 0; left = (left - 1) | 0) {
    words[at] = blendRgb(words[at], rest, redBlue, green);
    at = (at + diagonal + (shortcut & (error >> 31))) | 0;
    error = (error + netGain + (loss & (error >> 31))) | 0;
  }
}
