import { emptyOutline, type GlyphOutline, mulFixed } from "@pillow-ts/raster";
import { toGrid } from "../grid.ts";
import { FontDamage } from "../guard.ts";
import type { Hinter } from "../hinting/hinter.ts";
import { StepBudget } from "../hinting/machine.ts";
import { type Positions, positionsOf, Zone } from "../hinting/zone.ts";
import { pointDeltas } from "../sfnt/deltas.ts";
import type { Face } from "../sfnt/face.ts";
import { type GlyphPart, type GlyphRecord, Part } from "../sfnt/glyf.ts";
import { designExtent } from "../sfnt/metrics.ts";
import { SharedCache } from "./cache.ts";

/** Composite glyphs may hold each other, so a small file could describe an endless one. */
const MAX_PART_DEPTH = 16;
const MAX_PARTS = 1024;
const MAX_POINTS = 65_535;

interface Points {
  x: number[];
  y: number[];
}

/** An outline in 26.6 pixels, with its origin at the pen. */
export interface ScaledOutline {
  readonly outline: GlyphOutline;
  readonly advance: number;
  /** The height of the pen in vertical text, if the outline tells it. */
  readonly ceiling?: number;
  /** For each contour, if its program has set one. */
  readonly scanTypes: readonly (number | null)[];
}

/** A glyph at no size, as its face varies it. */
interface Design {
  readonly record: GlyphRecord;
  /** Its points, or the offsets of its parts, and then its phantoms. */
  readonly unscaled: Points;
  /** The same in 26.6 if they vary, which keeps their fractions until after scaling. */
  readonly fine: Points | null;
}

const designsByFace = new WeakMap<Face, SharedCache<number, Design>>();

interface Assembly {
  outline: GlyphOutline;
  /** Four points that carry the metrics: the pen before and after the glyph, horizontally and vertically. */
  phantoms: Points;
  scanTypes: (number | null)[];
}

/** A glyph's program has failed. */
class HintingFailed extends Error {}

const join = (a: Points, b: Points): Points => ({ x: a.x.concat(b.x), y: a.y.concat(b.y) });
const slice = ({ x, y }: Points, start: number, end?: number): Points => ({
  x: x.slice(start, end),
  y: y.slice(start, end),
});
const mapPoints = (
  { x, y }: Points,
  compute: (value: number, axis: "x" | "y", i: number) => number,
): Points => ({
  x: x.map((value, i) => compute(value, "x", i)),
  y: y.map((value, i) => compute(value, "y", i)),
});

/** `Array.from` is slow on typed arrays. */
function pointsOf(positions: Positions, start: number, end: number): Points {
  const x = new Array<number>(end - start);
  const y = new Array<number>(end - start);
  for (let i = start; i < end; i++) {
    x[i - start] = positions.x[i];
    y[i - start] = positions.y[i];
  }
  return { x, y };
}

function phantomsOf(face: Face, id: number, { left, top }: GlyphRecord, isSmooth: boolean): Points {
  const { horizontal, vertical, tables } = face;
  const { ascender, descender } = designExtent(tables);
  const origin = left - (horizontal.bearing(id) ?? left);
  const advance = face.advanceOf(id) ?? horizontal.advance(id);
  const ceiling = vertical ? top + (vertical.bearing(id) ?? 0) : ascender;
  const floor = ceiling - (vertical?.advance(id) ?? Math.abs(ascender - descender));
  const middle = isSmooth ? advance >> 1 : 0;
  return { x: [origin, origin + advance, middle, middle], y: [0, 0, ceiling, floor] };
}

function readDesign(face: Face, id: number, record: GlyphRecord, isSmooth: boolean): Design {
  const { tables, variation } = face;
  const { parts, outline } = record;
  const own = parts.length > 0 ? { x: parts.map(({ x }) => x), y: parts.map(({ y }) => y) } : outline;
  const points = join(own, phantomsOf(face, id, record, isSmooth));
  if (!variation || !tables.has("gvar")) return { record, unscaled: points, fine: null };
  const deltas = pointDeltas(tables, variation, id, { ...points, contourEnds: outline.contourEnds });
  // "HVAR" has already varied the advance.
  if (tables.has("HVAR")) deltas.x.fill(0, -4, -2);
  return {
    record,
    unscaled: mapPoints(points, (value, axis, i) => value + Math.round(deltas[axis][i] / 0x10000)),
    fine: mapPoints(points, (value, axis, i) => value * 64 + Math.round(deltas[axis][i] / 0x400)),
  };
}

/** Scales and hints one glyph and its parts. */
class Assembler {
  readonly #face: Face;
  readonly #read: (id: number) => GlyphRecord;
  readonly #scale: number;
  readonly #hinter: Hinter | null;
  readonly #budget = new StepBudget();
  #partCount = 0;

  constructor(face: Face, read: (id: number) => GlyphRecord, scale: number, hinter: Hinter | null) {
    this.#face = face;
    this.#read = read;
    this.#scale = scale;
    this.#hinter = hinter;
  }

  build(id: number, depth = 0): Assembly {
    if (depth > MAX_PART_DEPTH || ++this.#partCount > MAX_PARTS)
      throw new FontDamage(`glyph ${id} has too many parts`);
    const design = this.#designOf(id);
    const { record, unscaled } = design;
    const { parts, program } = record;
    const scaled = this.#scaled(design);
    const phantoms = slice(scaled, -4);

    if (parts.length === 0) {
      const outline = { ...record.outline, ...slice(scaled, 0, -4) };
      const simple = { outline, phantoms, scanTypes: outline.contourEnds.map(() => null) };
      return outline.x.length > 0 ? this.#hint(simple, program, unscaled) : simple;
    }

    const whole: Assembly = { outline: emptyOutline(), phantoms, scanTypes: [] };
    whole.outline.overlaps = (parts[0].flags & Part.OVERLAPS) !== 0;
    parts.forEach((part, i) => {
      const placed = part.flags & Part.IS_OFFSET ? { ...part, x: unscaled.x[i], y: unscaled.y[i] } : part;
      this.#attach(whole, placed, this.build(part.id, depth + 1));
    });
    return program.length > 0 && whole.outline.x.length > 0 ? this.#hint(whole, program, null) : whole;
  }

  #designOf(id: number): Design {
    const face = this.#face;
    const isSmooth = this.#hinter?.isSmooth ?? false;
    const key = 2 * id + Number(isSmooth);
    let designs = designsByFace.get(face);
    if (!designs) designsByFace.set(face, (designs = new SharedCache()));
    const known = designs.get(key);
    if (known) return known;
    const design = readDesign(face, id, this.#read(id), isSmooth);
    const { outline, parts } = design.record;
    return designs.keep(
      key,
      design,
      1000 + 80 * (outline.x.length + outline.contourEnds.length + 2 * parts.length),
    );
  }

  #scaled({ unscaled, fine }: Design): Points {
    const scale = this.#scale;
    return fine
      ? mapPoints(fine, (value) => Math.round(mulFixed(value, scale) / 64))
      : mapPoints(unscaled, (value) => mulFixed(value, scale));
  }

  /** A composite has no `unscaled` points: its program works on its hinted parts. */
  #hint(glyph: Assembly, program: Uint8Array, unscaled: Points | null): Assembly {
    if (!this.#hinter) return glyph;
    const { outline } = glyph;
    const points = join(outline, glyph.phantoms);
    const zone = new Zone(
      positionsOf(points),
      positionsOf(unscaled ?? points),
      outline.kinds.slice(),
      outline.contourEnds,
    );
    const { x, y } = zone.current;
    const count = outline.x.length;
    for (const i of [count, count + 1]) [x[i], y[i + 2]] = [toGrid(x[i]), toGrid(y[i + 2])];

    const state =
      program.length === 0
        ? { verticalOnly: this.#hinter.verticalOnly, scanType: null }
        : this.#hinter.run(unscaled ? "glyph" : "composite", zone, program, this.#budget);
    if (!state) throw new HintingFailed();
    return {
      outline: { ...outline, ...pointsOf(zone.current, 0, count), kinds: zone.kinds.slice(0, count) },
      phantoms: state.verticalOnly ? glyph.phantoms : pointsOf(zone.current, count, zone.size),
      scanTypes: glyph.scanTypes.with(0, state.scanType),
    };
  }

  #attach(whole: Assembly, part: GlyphPart, { outline, phantoms, scanTypes }: Assembly): void {
    if (part.flags & Part.GIVES_METRICS) whole.phantoms = phantoms;
    const start = whole.outline.x.length;
    if (outline.x.length === 0) return;
    if (start + outline.x.length > MAX_POINTS) throw new FontDamage("a glyph has too many points");
    // Contours may be empty, so the points do not limit them.
    if (whole.scanTypes.length + scanTypes.length > MAX_POINTS)
      throw new FontDamage("a glyph has too many contours");
    const [xx, yx, xy, yy] = part.matrix ?? [0x10000, 0, 0, 0x10000];
    const x = outline.x.map((value, i) => mulFixed(value, xx) + mulFixed(outline.y[i], xy));
    const y = outline.y.map((value, i) => mulFixed(outline.x[i], yx) + mulFixed(value, yy));
    const [dx, dy] =
      part.flags & Part.IS_OFFSET
        ? this.#offsetOf(part)
        : [whole.outline.x[part.x] - x[part.y], whole.outline.y[part.x] - y[part.y]];
    if (Number.isNaN(dx)) throw new FontDamage("a glyph refers to a point that does not exist");

    x.forEach((_, i) => {
      whole.outline.x.push(x[i] + dx);
      whole.outline.y.push(y[i] + dy);
      whole.outline.kinds.push(outline.kinds[i]);
    });
    outline.contourEnds.forEach((end, i) => {
      whole.outline.contourEnds.push(start + end);
      whole.scanTypes.push(scanTypes[i]);
    });
    whole.outline.overlaps ||= outline.overlaps;
  }

  #offsetOf({ x, y, flags, matrix }: GlyphPart): [number, number] {
    if (matrix && flags & Part.SCALE_OFFSET) {
      x = mulFixed(x, Math.round(Math.hypot(matrix[0], matrix[2])));
      y = mulFixed(y, Math.round(Math.hypot(matrix[3], matrix[1])));
    }
    const [dx, dy] = [mulFixed(x, this.#scale), mulFixed(y, this.#scale)];
    // Version 40 leaves x unrounded even for fonts that hint along it.
    return [dx, this.#hinter && flags & Part.ROUND_OFFSET ? toGrid(dy) : dy];
  }
}

/** A glyph whose program fails is left unhinted. */
export function trueTypeOutline(
  face: Face,
  read: (id: number) => GlyphRecord,
  id: number,
  scale: number,
  hinter: Hinter | null,
): ScaledOutline {
  try {
    const { outline, phantoms, scanTypes } = new Assembler(face, read, scale, hinter).build(id);
    const [origin, end] = phantoms.x;
    return {
      outline: { ...outline, x: outline.x.map((x) => x - origin) },
      advance: end - origin,
      ceiling: phantoms.y[2],
      scanTypes,
    };
  } catch (error) {
    if (error instanceof HintingFailed) return trueTypeOutline(face, read, id, scale, null);
    throw error;
  }
}
