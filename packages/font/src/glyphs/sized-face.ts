import { OSError } from "@pillow-ts/core";
import { divFixed, emptyOutline, mulDiv, mulFixed } from "@pillow-ts/raster";
import { AutoHinter } from "../autohint/auto-hinter.ts";
import { cffOutline } from "../cff/outline.ts";
import { artworkOf, type Shapes } from "../color/artwork.ts";
import { FontDamage } from "../guard.ts";
import { Hinter } from "../hinting/hinter.ts";
import type { Face } from "../sfnt/face.ts";
import { type Extent, lineExtent } from "../sfnt/metrics.ts";
import type { Strike } from "../sfnt/strikes.ts";
import { ENTRY_BYTES, SharedCache } from "./cache.ts";
import { ColorGlyph } from "./color-glyph.ts";
import { type Glyph, OutlineGlyph } from "./glyph.ts";
import { PictureGlyph } from "./picture-glyph.ts";
import { type ScaledOutline, trueTypeOutline } from "./truetype-outline.ts";

const MAX_PPEM = 65_535;
/** Above this size, Pillow leaves PostScript outlines unhinted. */
const MAX_STEM_HINTED_PPEM = 2000;
/** Enough for a program that fits text to a box by trying one size after another. */
const SIZES_KEPT_PER_FACE = 512;
/** Below this size, monochrome glyphs are scanned with more precision. */
const SMALL_PPEM = 24;
/** Simple dropout control without stubs. */
const DEFAULT_SCAN_TYPE = 1;

/** How a glyph is wanted; flags that may be combined. */
export const MONOCHROME = 1;
export const OUTLINES_FIRST = 2;
export const COLORED = 4;
/** As part of a colour glyph, so never with colours of its own. */
const LAYER = 8;
const STYLE_COUNT = 16;

const sizesByFace = new WeakMap<Face, Map<number, SizedFace>>();

/** Colour pictures are scaled from the next larger strike. Others give way to outlines, except at their own size. */
function chooseStrike(face: Face, ppem: number): Strike | null {
  const strike = face.strikes.find((candidate) => candidate.ppem >= ppem) ?? face.strikes.at(-1);
  return strike && (strike.ppem === ppem || strike.isColor || !face.hasOutlines) ? strike : null;
}

/** A face at one size: its metrics and its glyphs. Lengths are 26.6 pixels. */
export class SizedFace {
  readonly face: Face;
  /** The size in whole pixels. */
  readonly ppem: number;
  /** From font units, in 16.16. */
  readonly scale: number;
  readonly extent: Extent;
  readonly #em: number;
  readonly #strike: Strike | null;
  /** Styles that differ in other flags share their glyphs. */
  readonly #stylesThatMatter: number;
  readonly #glyphs = new SharedCache<number, Glyph>();
  readonly #advances = new SharedCache<number, number>();
  readonly #hinters = new SharedCache<boolean, Hinter | null>();

  static of(face: Face, size: number): SizedFace {
    const em = Math.trunc(Math.fround(size) * 64);
    const sizes = sizesByFace.get(face) ?? new Map<number, SizedFace>();
    const sized = sizes.get(em) ?? new SizedFace(face, em);
    if (sizes.size >= SIZES_KEPT_PER_FACE) sizes.clear();
    sizesByFace.set(face, sizes.set(em, sized));
    return sized;
  }

  private constructor(face: Face, em: number) {
    const ppem = Math.round(em / 64);
    if (!(ppem >= 1 && ppem <= MAX_PPEM)) {
      throw new OSError(`it cannot be drawn at ${em / 64} pixels; give a size from 1 to ${MAX_PPEM}`);
    }
    const strike = (this.#strike = chooseStrike(face, ppem));
    this.face = face;
    this.ppem = ppem;
    const hasArtwork = face.tables.has("COLR") || face.tables.has("SVG ");
    this.#stylesThatMatter = MONOCHROME | (strike ? OUTLINES_FIRST : 0) | (hasArtwork ? COLORED | LAYER : 0);
    this.#em = strike ? ppem * 64 : em;
    this.scale = divFixed(this.#em, face.unitsPerEm);
    this.extent =
      strike?.extent && !face.hasOutlines
        ? this.scaleExtent(strike.extent, strike.ppem)
        : this.scaleExtent(lineExtent(face.tables), face.unitsPerEm);
  }

  /** Scales an extent, and rounds it outwards to whole pixels. */
  scaleExtent({ ascender, descender }: Extent, unitsPerEm: number): Extent {
    const scale = divFixed(this.#em, unitsPerEm);
    return { ascender: (mulFixed(ascender, scale) + 63) & -64, descender: mulFixed(descender, scale) & -64 };
  }

  /** The advance that shaping starts from: not hinted, and not rounded to pixels. */
  advanceOf(id: number): number {
    let advance = this.#advances.get(id);
    if (advance === undefined) {
      const units = this.face.advanceOf(id);
      advance = units === null ? this.unhinted(id).advance : Math.round(mulDiv(units, this.scale, 64) / 1024);
      this.#advances.keep(id, (advance |= 0), ENTRY_BYTES);
    }
    return advance;
  }

  unhinted(id: number): ScaledOutline {
    return this.#outline(id, this.scale, null);
  }

  glyph(id: number, style: number): Glyph {
    const key = id * STYLE_COUNT + (style & this.#stylesThatMatter);
    return this.#glyphs.get(key) ?? this.#load(key, id, style);
  }

  #load(key: number, id: number, style: number): Glyph {
    const { face } = this;
    if (id >= face.glyphCount) throw new FontDamage(`it refers to glyph ${id}, which it does not have`);
    const picture = this.#picture(id, style);
    if (picture) return this.#glyphs.keep(key, picture, 400);

    const smooth = !(style & MONOCHROME);
    const { glyph, bytes } = this.#outlineGlyph(id, smooth);
    const wantsArtwork = !(style & LAYER) && (style & COLORED || glyph.isBlank);
    const artwork = wantsArtwork ? artworkOf(face, id, this.#shapes) : null;
    if (!artwork) return this.#glyphs.keep(key, glyph, bytes);
    return this.#glyphs.keep(key, new ColorGlyph(glyph, artwork, smooth), bytes + artwork.bytes);
  }

  #picture(id: number, style: number): PictureGlyph | null {
    const chosen = this.#strike;
    if (!chosen || (style & OUTLINES_FIRST && this.face.hasOutlines && !chosen.isColor)) return null;
    // A colour font need not have every glyph at every size.
    const others = chosen.isColor ? this.face.strikes.filter((other) => other !== chosen).reverse() : [];
    for (const strike of [chosen, ...others]) {
      const stored = strike.find(id);
      if (stored) return new PictureGlyph(stored, this.ppem / strike.ppem, this.advanceOf(id));
    }
    return null;
  }

  get #shapes(): Shapes {
    return {
      pixelsPerUnit: this.#em / 64 / this.face.unitsPerEm,
      plain: (id) => this.glyph(id, OUTLINES_FIRST | LAYER),
      design: (id) => this.#outline(id, 64 << 16, null).outline,
    };
  }

  #outlineGlyph(id: number, smooth: boolean): { glyph: OutlineGlyph; bytes: number } {
    const fitted = AutoHinter.of(this.face)?.fit(id, this.scale, smooth);
    const hinter = fitted ? null : this.#hinter(smooth);
    const { outline, advance, scanTypes } =
      fitted ??
      this.#outline(
        id,
        hinter?.scale ?? this.scale,
        hinter?.isEnabled ? hinter : null,
        this.ppem <= MAX_STEM_HINTED_PPEM,
      );
    // A contour without a scan type of its own keeps that of the one before.
    let scanType = hinter?.scanType ?? DEFAULT_SCAN_TYPE;
    const monochrome = smooth
      ? null
      : { scanTypes: scanTypes.map((own) => (scanType = own ?? scanType)), precise: this.ppem < SMALL_PPEM };
    return { glyph: new OutlineGlyph({ outline, advance, monochrome }), bytes: 1500 + 30 * outline.x.length };
  }

  #outline(id: number, scale: number, hinter: Hinter | null, fitsStems = false): ScaledOutline {
    const { face } = this;
    if (face.readGlyph) return trueTypeOutline(face, face.readGlyph, id, scale, hinter);
    const outline = face.hasOutlines ? cffOutline(face, id, scale, fitsStems) : emptyOutline();
    const advance = mulFixed(face.advanceOf(id) ?? 0, scale);
    return { outline, advance, scanTypes: outline.contourEnds.map(() => null) };
  }

  #hinter(smooth: boolean): Hinter | null {
    let hinter = this.#hinters.get(smooth);
    if (hinter === undefined) {
      const { face, ppem } = this;
      const { programs } = face;
      const scale = face.hintsWholeSizes ? divFixed(ppem * 64, face.unitsPerEm) : this.scale;
      const variation = face.variation?.map((value) => value >> 2) ?? [];
      hinter = programs && Hinter.prepare(programs, { ppem, scale, smooth, variation });
      this.#hinters.keep(smooth, hinter, hinter?.bytes ?? ENTRY_BYTES);
    }
    return hinter;
  }
}
