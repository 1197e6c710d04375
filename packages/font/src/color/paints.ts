// Reads the graph of paints of a glyph in "COLR" version 1 into a tree whose shapes are already in pixels.

import { type GlyphBox, type GlyphOutline, ON_CURVE, pixelBox } from "@pillow-ts/raster";
import { FontDamage } from "../guard.ts";
import type { Reader } from "../sfnt/reader.ts";
import { areaOf, EVERYWHERE, intersection, NOWHERE, union } from "./boxes.ts";
import { compositeBox } from "./compositing.ts";
import {
  type Geometry,
  gradient,
  linear,
  radial,
  type Shader,
  solid,
  type Stop,
  sweep,
} from "./gradients.ts";
import { compose, type Matrix, translation } from "./matrix.ts";
import type { ColorTable } from "./table.ts";

/** Paints may hold each other, so a small file could describe an endless glyph. */
const MAX_DEPTH = 64;
/** Paints, stops and points together. The richest glyph of Noto Color Emoji has a seventh of this. */
const MAX_ITEMS = 1_000_000;
const ITEMS_PER_PAINT = 10;

/** The formats of paints. Most have a variable twin, whose number is one more. */
const [LAYERS, SOLID, LINEAR, RADIAL, SWEEP, SHAPE, COLOR_GLYPH, TRANSFORM] = [1, 2, 4, 6, 8, 10, 11, 12];
const [TRANSLATE, SCALE, SCALE_UNIFORM, ROTATE, SKEW, COMPOSITE] = [14, 16, 20, 24, 28, 32];

/** `box` has all the pixels that it can touch. */
export type Paint = { readonly box: GlyphBox } & (
  | { readonly kind: "fill"; readonly shader: (textColor: readonly number[]) => Shader }
  | { readonly kind: "layers"; readonly layers: readonly Paint[] }
  | {
      readonly kind: "shape";
      readonly outline: GlyphOutline;
      readonly outlineArea: number;
      readonly paint: Paint;
    }
  | { readonly kind: "composite"; readonly mode: number; readonly source: Paint; readonly backdrop: Paint }
);

const repeated = <const Field>(count: number, field: Field): Field[] => new Array<Field>(count).fill(field);

export class PaintReader {
  /** A measure of the memory that the tree holds. */
  items = 0;
  readonly #table: ColorTable;
  readonly #outlineOf: (id: number) => GlyphOutline;
  #depth = 0;

  /** `outlineOf` gives outlines in 64ths of the font's units. */
  constructor(table: ColorTable, outlineOf: (id: number) => GlyphOutline) {
    this.#table = table;
    this.#outlineOf = outlineOf;
  }

  /** Null if the glyph has no paint. `matrix` takes font units to pixels. */
  glyph(id: number, matrix: Matrix): Paint | null {
    const at = this.#table.paintOf(id);
    if (at === null) return null;
    const [paint, clip] = [this.#paint(at, matrix), this.#table.clipBoxOf(id)];
    if (!clip) return paint;
    const [left, bottom, right, top] = clip.map((edge) => 64 * edge);
    const corners = { x: [left, left, right, right], y: [bottom, top, top, bottom] };
    return this.#shape({ ...corners, kinds: repeated(4, ON_CURVE), contourEnds: [3] }, matrix, paint);
  }

  #count(items: number): void {
    if ((this.items += items) > MAX_ITEMS) throw new FontDamage("it has too many paints");
  }

  #paint(at: number, matrix: Matrix): Paint {
    if (++this.#depth > MAX_DEPTH) throw new FontDamage(`its paints are more than ${MAX_DEPTH} deep`);
    this.#count(ITEMS_PER_PAINT);
    const paint = this.#read(at, matrix);
    this.#depth--;
    return paint;
  }

  #read(at: number, matrix: Matrix): Paint {
    const table = this.#table;
    const data = table.read(at);
    const format = data.u8();
    const isVariable = format % 2 === 1;
    const link = (): number => at + data.unsigned(3);
    if (format === 0 || format > COMPOSITE)
      throw new FontDamage(`it has a paint of the unknown format ${format}`);

    if (format === LAYERS) {
      const [count, first] = [data.u8(), data.u32()];
      const layers = data.list(count, (i) => this.#paint(table.layer(first + i), matrix));
      return { kind: "layers", layers, box: union(layers.map(({ box }) => box)) };
    }
    if (format === COLOR_GLYPH)
      return this.glyph(data.u16(), matrix) ?? { kind: "layers", layers: [], box: NOWHERE };
    if (format <= SOLID + 1) {
      const [entry, alpha] = table.numbers(data, ["index", "fraction"], isVariable);
      const stop = { offset: 0, color: table.color(entry), alpha };
      return { kind: "fill", box: EVERYWHERE, shader: (textColor) => solid(stop, textColor) };
    }

    const inner = link();
    if (format <= SWEEP + 1) {
      const geometry = this.#geometry(format & ~1, data, isVariable);
      const [extend, stops] = [data.seek(inner).u8(), this.#stops(data, isVariable)];
      return {
        kind: "fill",
        box: EVERYWHERE,
        shader: (text) => gradient(geometry, matrix, stops, extend, text),
      };
    }
    if (format === SHAPE) return this.#shape(this.#outlineOf(data.u16()), matrix, this.#paint(inner, matrix));
    if (format === COMPOSITE) {
      const [source, mode, backdrop] = [this.#paint(inner, matrix), data.u8(), this.#paint(link(), matrix)];
      return { kind: "composite", mode, source, backdrop, box: compositeBox(mode, source.box, backdrop.box) };
    }
    if (format <= TRANSFORM + 1) data.seek(link());
    return this.#paint(inner, compose(matrix, this.#transform(format & ~1, data, isVariable)));
  }

  #shape(design: GlyphOutline, [xx, yx, xy, yy, dx, dy]: Matrix, paint: Paint): Paint {
    this.#count(design.x.length);
    const outline = {
      ...design,
      x: design.x.map((x, i) => Math.round(xx * x + xy * design.y[i] + 64 * dx)),
      y: design.x.map((x, i) => Math.round(yx * x + yy * design.y[i] + 64 * dy)),
    };
    const box = pixelBox(outline);
    return { kind: "shape", outline, outlineArea: areaOf(box), paint, box: intersection(box, paint.box) };
  }

  #stops(data: Reader, isVariable: boolean): Stop[] {
    const stops = data.list(data.u16(), () => {
      this.#count(ITEMS_PER_PAINT);
      const [offset, entry, alpha] = this.#table.numbers(data, ["fraction", "index", "fraction"], isVariable);
      return { offset, color: this.#table.color(entry), alpha };
    });
    return stops.sort((a, b) => a.offset - b.offset);
  }

  #geometry(format: number, data: Reader, isVariable: boolean): Geometry {
    const [table, point] = [this.#table, repeated(2, "units")];
    if (format === LINEAR) return linear(table.numbers(data, repeated(6, "units"), isVariable));
    if (format === RADIAL)
      return radial(table.numbers(data, [...point, "length", ...point, "length"], isVariable));
    return sweep(table.numbers(data, [...point, "fraction", "fraction"], isVariable));
  }

  #transform(format: number, data: Reader, isVariable: boolean): Matrix {
    const table = this.#table;
    if (format === TRANSFORM) return table.numbers(data, repeated(6, "fixed"), isVariable);
    if (format === TRANSLATE) return [1, 0, 0, 1, ...table.numbers(data, repeated(2, "units"), isVariable)];
    // Each of the rest has a second form, two further on, that works around a centre. Angles are half turns.
    const kind = format & ~2;
    const count = kind === SCALE || kind === SKEW ? 2 : 1;
    const values = table.numbers(
      data,
      [...repeated(count, "fraction"), ...repeated(format & 2, "units")],
      isVariable,
    );
    const [a, b = a] = values.splice(0, count);
    const [x = 0, y = 0] = values;
    const [sin, cos] = [Math.sin(a * Math.PI), Math.cos(a * Math.PI)];
    const linearPart =
      kind <= SCALE_UNIFORM
        ? [a, 0, 0, b]
        : kind === ROTATE
          ? [cos, sin, -sin, cos]
          : [1, Math.tan(b * Math.PI), -sin / cos, 1];
    return compose([...linearPart, x, y], translation(-x, -y));
  }
}
