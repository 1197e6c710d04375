// Hints a TrueType font that has no instructions, from the shapes of its letters alone. The method and its
// thresholds are those of FreeType's auto-hinter, by David Turner and Werner Lemberg, whose results it comes near.

import type { GlyphOutline } from "@pillow-ts/raster";
import { SharedCache } from "../glyphs/cache.ts";
import { type ScaledOutline, trueTypeOutline } from "../glyphs/truetype-outline.ts";
import type { Face } from "../sfnt/face.ts";
import type { GlyphRecord } from "../sfnt/glyf.ts";
import type { Alphabet } from "./alphabets.ts";
import { fitShape } from "./fit.ts";
import { type Letter, letterFinder, unlessDamaged } from "./letters.ts";
import { measure, type Proportions } from "./proportions.ts";
import { type Shape, shapeOf } from "./shape.ts";

/** The work on a glyph grows with the square of its points. One that has more, or more contours, is left unhinted. */
const MAX_POINTS = 2000;
/** Font tools give unhinted fonts a program of this length, which only turns dropout control on. */
const IDLE_PROGRAM_BYTES = 7;
const UNSCALED = 0x10000;
/** In "fsSelection" of the "OS/2" table, and in "macStyle" of "head". */
const ITALIC_OR_OBLIQUE = 0x201;
const MAC_ITALIC = 2;

const hintersByFace = new WeakMap<Face, AutoHinter | null>();

function isItalic({ tables }: Face): boolean {
  const selection = unlessDamaged(() => tables.read("OS/2", 62).u16() & ITALIC_OR_OBLIQUE);
  return Boolean(selection ?? tables.read("head", 44).u16() & MAC_ITALIC);
}

/** Whether a character is meant to line up in columns: in a monospaced font, or as one of ten equally wide digits. */
function isTabular(face: Face, character: string): boolean {
  if (unlessDamaged(() => face.tables.read("post", 12).u32())) return true;
  if (!/\d/.test(character)) return false;
  const ids = Array.from("0123456789", (digit) => face.glyphFor(digit.charCodeAt(0)));
  return new Set(ids.filter((id) => id !== 0).map((id) => face.advanceOf(id))).size === 1;
}

/** It learns about its face as glyphs are asked for, and what it learns serves every size. */
export class AutoHinter {
  readonly #face: Face;
  readonly #read: (id: number) => GlyphRecord;
  readonly #letterOf: (id: number) => Letter | null;
  readonly #isItalic: boolean;
  readonly #proportions = new Map<Alphabet, Proportions | null>();
  readonly #shapes = new SharedCache<number, Shape>();

  /** Null if the font brings its own hints. As in Pillow, programs in its glyphs alone do not count. */
  static of(face: Face): AutoHinter | null {
    let hinter = hintersByFace.get(face);
    if (hinter === undefined) {
      const { tables, readGlyph } = face;
      const isBare = !tables.has("fpgm") && tables.bytes("prep").length <= IDLE_PROGRAM_BYTES;
      hintersByFace.set(face, (hinter = readGlyph && isBare ? new AutoHinter(face, readGlyph) : null));
    }
    return hinter;
  }

  private constructor(face: Face, read: (id: number) => GlyphRecord) {
    this.#face = face;
    this.#read = read;
    this.#letterOf = letterFinder(face);
    this.#isItalic = isItalic(face);
  }

  /** Null for a glyph of another script, or one that is too intricate. `scale` is 16.16, from font units to 26.6. */
  fit(id: number, scale: number, smooth: boolean): ScaledOutline | null {
    const shape = this.#shapes.get(id) ?? this.#study(id);
    return shape && fitShape(shape, scale, smooth);
  }

  #study(id: number): Shape | null {
    const letter = this.#letterOf(id);
    const proportions = letter && this.#proportionsOf(letter.alphabet);
    const design = proportions && this.#design(id);
    if (!design) return null;
    const { character } = letter;
    const traits = { character, isItalic: this.#isItalic, isTabular: isTabular(this.#face, character) };
    return this.#shapes.keep(id, shapeOf(design, proportions, traits), 1000 + 100 * design.outline.x.length);
  }

  #design(id: number): ScaledOutline | null {
    const design = trueTypeOutline(this.#face, this.#read, id, UNSCALED, null);
    const { x, contourEnds } = design.outline;
    return Math.max(x.length, contourEnds.length) <= MAX_POINTS ? design : null;
  }

  #proportionsOf(alphabet: Alphabet): Proportions | null {
    let proportions = this.#proportions.get(alphabet);
    if (proportions === undefined) {
      proportions = measure(alphabet, (letter) => this.#sample(letter), this.#face.unitsPerEm);
      this.#proportions.set(alphabet, proportions);
    }
    return proportions;
  }

  #sample(letter: string): GlyphOutline | null {
    const outline = unlessDamaged(() => {
      const id = this.#face.glyphFor(letter.charCodeAt(0));
      return id === 0 ? null : this.#design(id)?.outline;
    });
    return outline && outline.x.length > 2 ? outline : null;
  }
}
