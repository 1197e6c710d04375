import type { GlyphBitmap, GlyphBox } from "@pillow-ts/raster";

export const EVERYWHERE: GlyphBox = { left: -Infinity, bottom: -Infinity, right: Infinity, top: Infinity };
export const NOWHERE: GlyphBox = { left: 0, bottom: 0, right: 0, top: 0 };

export const areaOf = ({ left, bottom, right, top }: GlyphBox): number => (right - left) * (top - bottom);

export function boxOf({ left, top, width, height }: GlyphBitmap): GlyphBox {
  return { left, bottom: top - height, right: left + width, top };
}

function combine(a: GlyphBox, b: GlyphBox, low: typeof Math.min, high: typeof Math.max): GlyphBox {
  const [left, bottom] = [low(a.left, b.left), low(a.bottom, b.bottom)];
  const [right, top] = [high(a.right, b.right), high(a.top, b.top)];
  return left < right && bottom < top ? { left, bottom, right, top } : NOWHERE;
}

export const intersection = (a: GlyphBox, b: GlyphBox): GlyphBox => combine(a, b, Math.max, Math.min);

export function union(boxes: readonly GlyphBox[]): GlyphBox {
  const [first = NOWHERE, ...others] = boxes.filter((box) => areaOf(box) > 0);
  return others.reduce((all, box) => combine(all, box, Math.min, Math.max), first);
}
