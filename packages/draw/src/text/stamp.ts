import { divide255, type Pixels } from "@pillow-ts/core";
import type { FreeTypeFont } from "@pillow-ts/font";
import { mixWords } from "../mix.ts";

type Rendering = ReturnType<FreeTypeFont["render"]>;
type Stamp = NonNullable<ReturnType<Rendering["stamps"]>>[number];

const COLOR_BYTES = 0x00ffffff;

/**
 * Paints a line glyph by glyph, which spares gathering a mask and mixing its blank pixels. It declines, with
 * false, unless the line's box, with its corner at (`x`, `y`), lies in one block and no two glyphs touch.
 */
export function stampLine(target: Pixels, line: Rendering, ink: number, x: number, y: number): boolean {
  const { mode, pixelSize, rowsPerBlock } = target;
  const { width, height } = line.box;
  if (mode !== "RGB" && mode !== "RGBA" && mode !== "L") return false;
  const isInside = x >= 0 && y >= 0 && x + width <= target.width && y + height <= target.height;
  if (!isInside || height === 0 || (y % rowsPerBlock) + height > rowsPerBlock) return false;
  const stamps = line.stamps();
  if (!stamps) return false;

  const block = target.blockOf(y);
  const pitch = (target.stride / pixelSize) | 0;
  const corner = (target.offsetOf(y) / pixelSize + x) | 0;
  for (let i = 0; i < stamps.length; i++) {
    const { column, row } = line.marks[i];
    const origin = (corner + row * pitch + column) | 0;
    if (mode === "L") stampBytes(block.bytes, origin, pitch, stamps[i], ink & 255);
    else stampWords(block.words, origin, pitch, stamps[i], ink | 0, mode === "RGBA");
  }
  return true;
}

const placeOf = (dot: number, origin: number, pitch: number): number =>
  (origin + Math.imul(dot >> 16, pitch) + ((dot >> 8) & 255)) | 0;

function stampBytes(bytes: Uint8Array, origin: number, pitch: number, { dots }: Stamp, ink: number): void {
  for (let i = 0; i < dots.length; i++) {
    const at = placeOf(dots[i], origin, pitch);
    const share = dots[i] & 255;
    bytes[at] = divide255(bytes[at] * (255 - share) + ink * share);
  }
}

function stampWords(
  words: Int32Array,
  origin: number,
  pitch: number,
  { dots, solidCount }: Stamp,
  ink: number,
  hasAlpha: boolean,
): void {
  for (let i = 0; i < solidCount; i++) words[placeOf(dots[i], origin, pitch)] = ink;
  for (let i = solidCount; i < dots.length; i++) {
    const dot = dots[i];
    const at = placeOf(dot, origin, pitch);
    const under = words[at];
    // The colour of a clear pixel must not show in the edge.
    words[at] = mixWords(hasAlpha && under >>> 24 === 0 ? ink & COLOR_BYTES : under, ink, dot & 255);
  }
}
