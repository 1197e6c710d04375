// Paints a tree of "COLR" version 1. As in browsers, colours mix as they are stored, not in linear light.

import { divide255 } from "@pillow-ts/core";
import { blankBitmap, type GlyphBitmap, type GlyphBox, pixelBox, rasterizeCoverage } from "@pillow-ts/raster";
import { checkGlyphSize } from "../glyphs/glyph.ts";
import { areaOf, boxOf, intersection } from "./boxes.ts";
import { composite } from "./compositing.ts";
import type { Shader } from "./gradients.ts";
import type { Paint } from "./paints.ts";

/** The index of the pixel whose lower left corner is at x, y. */
const indexIn = ({ left, top, width }: GlyphBitmap, x: number, y: number): number =>
  (top - 1 - y) * width + x - left;

/** Coverage within `box`, where both bitmaps have it. */
function overlap(a: GlyphBitmap, b: GlyphBitmap, box: GlyphBox): GlyphBitmap {
  const both = blankBitmap(box);
  for (let y = box.top - 1, at = 0; y >= box.bottom; y--) {
    const [inA, inB] = [indexIn(a, box.left, y), indexIn(b, box.left, y)];
    for (let x = 0; x < both.width; x++) both.data[at++] = divide255(a.data[inA + x] * b.data[inB + x]);
  }
  return both;
}

function fill(canvas: GlyphBitmap, clip: GlyphBitmap, box: GlyphBox, shader: Shader): void {
  const { data } = canvas;
  for (let y = box.bottom; y < box.top; y++) {
    for (let x = box.left; x < box.right; x++) {
      const coverage = clip.data[indexIn(clip, x, y)];
      if (coverage === 0) continue;
      const color = shader(x, y);
      const kept = 1 - (color[3] * coverage) / 255;
      for (let band = 0, at = 4 * indexIn(canvas, x, y); band < 4; band++, at++) {
        data[at] = color[band] * coverage + data[at] * kept + 0.5;
      }
    }
  }
}

function colorAt(bitmap: GlyphBitmap, x: number, y: number): number[] {
  const [{ data }, at] = [bitmap, 4 * indexIn(bitmap, x, y)];
  return [data[at] / 255, data[at + 1] / 255, data[at + 2] / 255, data[at + 3] / 255];
}

function draw(paint: Paint, canvas: GlyphBitmap, clip: GlyphBitmap, textColor: readonly number[]): void {
  const box = intersection(paint.box, boxOf(clip));
  if (areaOf(box) === 0) return;
  if (paint.kind === "fill") fill(canvas, clip, box, paint.shader(textColor));
  else if (paint.kind === "layers") for (const layer of paint.layers) draw(layer, canvas, clip, textColor);
  else if (paint.kind === "shape") {
    checkGlyphSize(pixelBox(paint.outline));
    draw(paint.paint, canvas, overlap(clip, rasterizeCoverage(paint.outline), box), textColor);
  } else {
    const [source, backdrop] = [paint.source, paint.backdrop].map((part) => render(part, box, textColor));
    fill(canvas, clip, box, (x, y) => composite(paint.mode, colorAt(source, x, y), colorAt(backdrop, x, y)));
  }
}

/** The pixels of `box`, in premultiplied RGBA. */
export function render(paint: Paint, box: GlyphBox, textColor: readonly number[]): GlyphBitmap {
  const [canvas, clip] = [blankBitmap(box, 4), blankBitmap(box)];
  clip.data.fill(255);
  draw(paint, canvas, clip, textColor);
  return canvas;
}
