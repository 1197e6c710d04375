import { show, ValueError } from "@pillow-ts/core";
import type { Glyph } from "../glyphs/glyph.ts";
import type { PlacedGlyph } from "../layout/placed-glyph.ts";
import type { Extent } from "../sfnt/metrics.ts";

/** Which point of a text lies at the given position: a letter for x, and one for y. */
export type Anchor = `${"l" | "m" | "r" | "s"}${"a" | "t" | "m" | "s" | "b" | "d"}`;

/** From 26.6 to the nearest pixel. */
export const toPixel = (value: number): number => Math.floor((value + 32) / 64) | 0;

/** One laid-out line, with its glyphs loaded. */
export interface Line {
  /** Of the main font, in 26.6. */
  readonly extent: Extent;
  readonly placed: readonly PlacedGlyph[];
  readonly glyphs: readonly Glyph[];
  readonly isVertical: boolean;
}

/** The box of a line, in pixels from its anchor, with y downwards. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** How far the pen moves, in 26.6. */
export function lengthOf(placed: readonly PlacedGlyph[]): number {
  let length = 0;
  for (const { xAdvance, yAdvance } of placed) length += xAdvance - yAdvance;
  return length;
}

function anchorAt(anchor: string, index: 0 | 1, letters: string, places: number[]): number {
  const place = places[letters.indexOf(anchor[index])] as number | undefined;
  if (place !== undefined) return place;
  throw new ValueError(
    `the anchor ${show(anchor)} names no point of this text; its ${index ? "second" : "first"} letter must be one of "${letters}"`,
  );
}

/** The box around the glyphs and the path of the pen. */
export function frameOf({ extent, placed, glyphs, isVertical }: Line, given: unknown): Frame {
  const anchor = given ?? (isVertical ? "lt" : "la");
  if (typeof anchor !== "string") throw new TypeError(`anchor must be a string, not ${show(anchor)}`);
  if (anchor.length !== 2)
    throw new ValueError(
      `the anchor ${show(anchor)} is not two letters; give one for x and one for y, as in "la"`,
    );
  if (placed.length === 0) return { left: 0, top: 0, width: 0, height: 0 };

  let [left, bottom, right, top, penX, penY] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < placed.length; i++) {
    const { xOffset, yOffset, xAdvance, yAdvance } = placed[i];
    const { box } = glyphs[i];
    const x = toPixel(penX + xOffset);
    const y = toPixel(penY + yOffset);
    left = Math.min(left, x + box.left);
    top = Math.max(top, y + box.top);
    right = Math.max(right, x + box.right, toPixel((penX += xAdvance)));
    bottom = Math.min(bottom, y + box.bottom, toPixel((penY += yAdvance)));
  }

  const { ascender, descender } = extent;
  const half = (value: number): number => Math.trunc(value / 2);
  const x = isVertical
    ? anchorAt(anchor, 0, "lmrs", [left, half(left + right), right, 0])
    : anchorAt(anchor, 0, "lmr", [0, toPixel(half(penX)), toPixel(penX)]);
  const y = isVertical
    ? anchorAt(anchor, 1, "tmb", [0, toPixel(half(penY)), toPixel(penY)])
    : anchorAt(anchor, 1, "atmsbd", [
        toPixel(ascender),
        top,
        toPixel(half(ascender + descender)),
        0,
        bottom,
        toPixel(descender),
      ]);
  return { left: left - x + 0, top: y - top + 0, width: right - left, height: top - bottom };
}
