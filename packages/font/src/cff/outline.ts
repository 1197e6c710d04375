import { emptyOutline, type GlyphOutline, mulFixed, ON_CURVE } from "@pillow-ts/raster";
import { SharedCache } from "../glyphs/cache.ts";
import type { Face } from "../sfnt/face.ts";
import { type Drawing, drawingsOf } from "./charstring.ts";
import { hintedHeights } from "./stems.ts";
import type { Dict } from "./structures.ts";
import { CffTable } from "./table.ts";
import { toFixed, Zones } from "./zones.ts";

/** From 26.6 to 16.16. */
const FINER = 1024;

/** What every size of a face starts from. */
interface Designs {
  readonly table: CffTable;
  readonly drawings: SharedCache<number, Drawing[]>;
}

const designsByFace = new WeakMap<Face, Designs>();

function designsOf(face: Face): Designs {
  const designs = designsByFace.get(face) ?? {
    table: new CffTable(face.tables, face.unitsPerEm, face.variation),
    drawings: new SharedCache(),
  };
  designsByFace.set(face, designs);
  return designs;
}

/** At the size that each subfont was last used in. */
const lastZones = new WeakMap<Dict, Zones>();

function zonesAt(settings: Dict, scale: number): Zones {
  let zones = lastZones.get(settings);
  if (zones?.scale !== scale) lastZones.set(settings, (zones = new Zones(settings, scale)));
  return zones;
}

const bytesOf = ({ outline, stems, masks, counters }: Drawing): number =>
  1000 + 30 * outline.x.length + 150 * (stems.length + masks.size + counters.length);

function draw({ table, drawings }: Designs, id: number): Drawing[] {
  const parts = drawingsOf(table, id);
  return drawings.keep(
    id,
    parts,
    parts.reduce((sum, part) => sum + bytesOf(part), 0),
  );
}

/** Adds contours whose points have moved to `x` and `y` in 16.16, less their closing lines and those of no length. */
function addContours(target: GlyphOutline, design: GlyphOutline, x: number[], y: number[]): void {
  const { kinds } = design;
  const coincide = (points: { x: number[]; y: number[] }, a: number, b: number): boolean =>
    points.x[a] === points.x[b] && points.y[a] === points.y[b];
  const endsLine = (i: number): boolean => kinds[i] === ON_CURVE && kinds[i - 1] === ON_CURVE;
  let start = 0;
  for (const end of design.contourEnds) {
    const kept = [start];
    for (let i = start + 1; i <= end; i++) {
      // A closing line goes to where the contour began, whatever hints apply by then.
      const isIdle =
        endsLine(i) && (coincide({ x, y }, i, i - 1) || (i === end && coincide(design, i, start)));
      if (!isIdle) kept.push(i);
    }
    if (coincide({ x, y }, kept[kept.length - 1], start)) kept.pop();
    start = end + 1;
    if (kept.length < 2) continue;
    for (const i of kept) {
      target.x.push(Math.floor(x[i] / FINER));
      target.y.push(Math.floor(y[i] / FINER));
      target.kinds.push(kinds[i]);
    }
    target.contourEnds.push(target.x.length - 1);
  }
}

/** A PostScript outline. `scale` is 16.16, from font units to 26.6 pixels. */
export function cffOutline(face: Face, id: number, scale: number, isHinted: boolean): GlyphOutline {
  const designs = designsOf(face);
  const { settings, matrix } = designs.table.subfontOf(id);
  const zoom = Math.abs(matrix?.[3] ?? 1) || 1;
  // Hinting works in whole pixels with 16 bits of fraction, so its scale is coarser.
  const perUnit = Math.round((scale * zoom) / 64);
  const place = (value: number): number =>
    isHinted ? mulFixed(toFixed(value), perUnit) : FINER * mulFixed(value * zoom, scale);

  const outline = emptyOutline();
  for (const drawing of designs.drawings.get(id) ?? draw(designs, id)) {
    const { x, y } = drawing.outline;
    const heights = isHinted ? hintedHeights(drawing, zonesAt(settings, perUnit), perUnit) : null;
    addContours(outline, drawing.outline, x.map(place), heights ?? y.map(place));
  }
  if (!matrix) return outline;
  const [xx, yx, xy, yy] = matrix.map((value) => toFixed(value / zoom));
  const { x, y } = outline;
  return {
    ...outline,
    x: x.map((_, i) => mulFixed(x[i], xx) + mulFixed(y[i], xy)),
    y: y.map((_, i) => mulFixed(x[i], yx) + mulFixed(y[i], yy)),
  };
}
