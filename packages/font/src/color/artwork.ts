import type { GlyphBitmap, GlyphBox, GlyphOutline } from "@pillow-ts/raster";
import type { Glyph } from "../glyphs/glyph.ts";
import { FontDamage } from "../guard.ts";
import type { Face } from "../sfnt/face.ts";
import type { Reader } from "../sfnt/reader.ts";
import { areaOf, union } from "./boxes.ts";
import { render } from "./canvas.ts";
import { stackLayers } from "./layers.ts";
import { type Paint, PaintReader } from "./paints.ts";
import { ColorTable } from "./table.ts";
import { warnUndrawn } from "./undrawn.ts";

/** The pixels that painting one glyph may visit, in em squares of at least 32 pixels a side. */
const MAX_SQUARES = 2048;
const MIN_SIDE = 32;

/** The colours of one glyph at one size. */
export interface Artwork {
  readonly box: GlyphBox;
  /** Roughly what it holds before it is painted. */
  readonly bytes: number;
  readonly usesTextColor: boolean;
  /** Premultiplied RGBA that fills `box`. `textColor` is RGBA in bytes. */
  paint(textColor: readonly number[]): GlyphBitmap;
}

/** Where artwork gets its shapes. */
export interface Shapes {
  readonly pixelsPerUnit: number;
  /** Hinted, and without colours. */
  readonly plain: (id: number) => Glyph;
  /** In 64ths of the font's units. */
  readonly design: (id: number) => GlyphOutline;
}

/** How many pixels painting visits, when `room` is all that its surroundings let through. */
function workOf(paint: Paint, room: number): number {
  const area = Math.min(room, areaOf(paint.box));
  if (paint.kind === "fill") return area;
  if (paint.kind === "shape") return paint.outlineArea + workOf(paint.paint, area);
  if (paint.kind === "layers") return paint.layers.reduce((sum, layer) => sum + workOf(layer, area), 0);
  // A composite keeps two pictures while it works, and takes longest for each pixel.
  return 16 * area + workOf(paint.source, area) + workOf(paint.backdrop, area);
}

function readArtwork(face: Face, id: number, shapes: Shapes): Artwork | null {
  const table = new ColorTable(face.tables, face.variation);
  const zoom = shapes.pixelsPerUnit;
  const checkWork = (pixels: number): void => {
    if (pixels <= MAX_SQUARES * Math.max(MIN_SIDE, zoom * face.unitsPerEm) ** 2) return;
    throw new FontDamage(`its paints have no bounds, or cover more than ${MAX_SQUARES} em squares`);
  };
  const reader = new PaintReader(table, shapes.design);
  const paint = reader.glyph(id, [zoom, 0, 0, zoom, 0, 0]);
  if (paint) {
    checkWork(areaOf(paint.box) + workOf(paint, Infinity));
    return {
      box: paint.box,
      bytes: 32 * reader.items,
      usesTextColor: table.usesTextColor,
      paint: (color) => render(paint, paint.box, color),
    };
  }

  let work = 0;
  const layers = table.layersOf(id).map(({ id, color }) => {
    const glyph = shapes.plain(id);
    checkWork((work += MIN_SIDE + areaOf(glyph.box)));
    return { glyph, color };
  });
  if (layers.length === 0) return null;
  const box = union(layers.map(({ glyph }) => glyph.box));
  return {
    box,
    bytes: 64 * layers.length,
    usesTextColor: table.usesTextColor,
    paint: (color) => stackLayers(layers, box, color),
  };
}

function hasSvg(data: Reader, id: number): boolean {
  for (let left = data.seek(data.seek(2).u32()).u16(); left > 0; left--, data.skip(8)) {
    const [first, last] = [data.u16(), data.u16()];
    if (id >= first && id <= last) return true;
  }
  return false;
}

/** Null if the glyph has no colours, or, after a warning, none that can be drawn. */
export function artworkOf(face: Face, id: number, shapes: Shapes): Artwork | null {
  let tag = "COLR";
  try {
    const artwork = face.tables.has(tag) ? readArtwork(face, id, shapes) : null;
    if (artwork) return artwork;
    tag = "SVG ";
    if (face.tables.has(tag) && hasSvg(face.tables.read(tag), id)) {
      warnUndrawn(face.tables, tag, 'SVG is not supported; use a build with "COLR", "CBDT" or "sbix"');
    }
  } catch (error) {
    if (!(error instanceof FontDamage)) throw error;
    warnUndrawn(face.tables, tag, error.message);
  }
  return null;
}
