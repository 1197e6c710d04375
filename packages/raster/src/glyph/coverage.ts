// Antialiased glyphs: curves are flattened into lines, whose exact areas cells.ts adds up. The tolerances are
// FreeType's. A parabola takes a power of two of equal steps in t, with each point rounded down, and a cubic is
// halved until it is flat.

import { CELL, CellBand } from "./cells.ts";
import {
  blankBitmap,
  contoursOf,
  type GlyphBitmap,
  type GlyphOutline,
  halve,
  pixelBox,
  type Segment,
} from "./outline.ts";

/** Large glyphs are filled a band of rows at a time, in about this many cells. */
const BAND_CELLS = 1 << 20;
/** Samples along each side of a pixel, for outlines whose contours overlap. */
const FINE_SAMPLES = 4;

/** Each halving of the step takes a parabola four times closer to its chords. */
function flattenQuadratic([from, control, to]: Segment, line: number[]): void {
  const [bendX, bendY] = [from.x - 2 * control.x + to.x, from.y - 2 * control.y + to.y];
  let steps = 1;
  for (let bend = Math.max(Math.abs(bendX), Math.abs(bendY)); bend > CELL / 4; bend >>= 2) steps *= 2;
  for (let step = 1; step <= steps; step++) {
    const t = step / steps;
    line.push(
      Math.floor(from.x + t * (2 * (control.x - from.x) + t * bendX)),
      Math.floor(from.y + t * (2 * (control.y - from.y) + t * bendY)),
    );
  }
}

/** A cubic is flat when its controls are near the points that cut its chord in three. */
function flattenCubic(curve: Segment, line: number[]): void {
  const [a, b, c, d] = curve;
  const deviation = Math.max(
    Math.abs(2 * a.x - 3 * b.x + d.x),
    Math.abs(2 * a.y - 3 * b.y + d.y),
    Math.abs(a.x - 3 * c.x + 2 * d.x),
    Math.abs(a.y - 3 * c.y + 2 * d.y),
  );
  if (deviation <= CELL / 2) line.push(d.x, d.y);
  else for (const half of halve(curve)) flattenCubic(half, line);
}

/** A contour as x, y, x, y… in 24.8. */
function flatten(contour: Segment[]): number[] {
  const line: number[] = [];
  for (const coarse of contour) {
    const segment = coarse.map(({ x, y }) => ({ x: x * 4, y: y * 4 }));
    if (line.length === 0) line.push(segment[0].x, segment[0].y);
    if (segment.length === 2) line.push(segment[1].x, segment[1].y);
    else if (segment.length === 3) flattenQuadratic(segment, line);
    else flattenCubic(segment, line);
  }
  return line;
}

function addFineRow(samples: Uint8Array, target: Uint8Array, at: number): void {
  const count = FINE_SAMPLES ** 2;
  for (let x = 0; x < samples.length; x++) {
    const pixel = at + Math.floor(x / FINE_SAMPLES);
    target[pixel] = Math.min(255, target[pixel] + Math.floor((samples[x] + count / 2) / count));
  }
}

/** How much of each pixel an outline covers, from 0 to 255. */
export function rasterizeCoverage(outline: GlyphOutline): GlyphBitmap {
  const box = pixelBox(outline);
  const bitmap = blankBitmap(box);
  if (bitmap.data.length === 0) return bitmap;

  const zoom = outline.overlaps ? FINE_SAMPLES : 1;
  const [width, height] = [bitmap.width * zoom, bitmap.height * zoom];
  const lines = contoursOf(outline, (x, y) => ({
    x: (x - box.left * 64) * zoom,
    y: (y - box.bottom * 64) * zoom,
  })).map(flatten);

  const bandRows = Math.min(height, Math.ceil(BAND_CELLS / width));
  const band = new CellBand(width, bandRows);
  const fineRow = zoom > 1 ? new Uint8Array(width) : null;
  for (let bottom = 0; bottom < height; bottom += bandRows) {
    const rows = Math.min(bandRows, height - bottom);
    band.moveTo(bottom, rows);
    for (const line of lines) {
      for (let i = 2; i < line.length; i += 2) band.addLine(line[i - 2], line[i - 1], line[i], line[i + 1]);
    }
    for (let row = bottom; row < bottom + rows; row++) {
      const at = (bitmap.height - 1 - Math.floor(row / zoom)) * bitmap.width;
      band.readRow(row, fineRow ?? bitmap.data, fineRow ? 0 : at);
      if (fineRow) addFineRow(fineRow, bitmap.data, at);
    }
  }
  return bitmap;
}
