import { mulFixed } from "@pillow-ts/raster";
import type { SizedFace } from "../glyphs/sized-face.ts";
import type { Direction, PlacedGlyph, ShapingOptions } from "../layout/placed-glyph.ts";
import type { Face } from "../sfnt/face.ts";
import type { Tables } from "../sfnt/tables.ts";
import type { GlyphSource, HarfBuzz } from "./harfbuzz.ts";
import { layoutFile } from "./layout-file.ts";
import { verticalMetrics } from "./vertical.ts";

const DIRECTIONS = { ltr: 4, rtl: 5, ttb: 6 };
const WRITABLE = 2;
const WHOLE_TEXT = 3;
const DEFAULT_LANGUAGE = 0xffff;
/** `hb_glyph_info_t` and `hb_glyph_position_t` have five words each, and `hb_feature_t` four. */
const [GLYPH_WORDS, FEATURE_WORDS] = [5, 4];
/** Characters on each side of a run that decide how its ends join. */
const CONTEXT = 5;
const MAX_TAGS = 1024;
/** Where a font looks for rules if it has none for a script. */
const DEFAULT_SCRIPTS = ["DFLT", "dflt", "latn"];

/** From this private code point on, each stands for a glyph that has been chosen already. */
export const FIRST_CHOSEN_GLYPH = 0x100000;

const tagOf = (text: string): number =>
  (text.charCodeAt(0) << 24) | (text.charCodeAt(1) << 16) | (text.charCodeAt(2) << 8) | text.charCodeAt(3);
const textOf = (tag: number): string =>
  String.fromCharCode(...[24, 16, 8, 0].map((shift) => (tag >> shift) & 255));

/** A stretch of a line in one script and one direction. */
export interface Passage {
  readonly line: readonly number[];
  readonly start: number;
  readonly end: number;
  /** Its ISO 15924 code. */
  readonly script: string;
  readonly direction: Direction;
  /** Whether the line has code points from `FIRST_CHOSEN_GLYPH` on that stand for glyphs. */
  readonly hasChosenGlyphs?: boolean;
}

/** What a layout table has for a script. */
export interface Rules {
  /** False if they are meant for any script, or for another. */
  readonly areOwn: boolean;
  readonly features: ReadonlySet<string>;
}

function sourceOf(font: SizedFace, hasChosenGlyphs = false): GlyphSource {
  const { face } = font;
  // A damaged rule may give a glyph that the font lacks; drawing reports that.
  return {
    glyphFor: (code) =>
      hasChosenGlyphs && code >= FIRST_CHOSEN_GLYPH ? code - FIRST_CHOSEN_GLYPH : face.glyphFor(code),
    variantFor: (code, selector) => face.variantFor(code, selector),
    advanceOf: (id) => font.advanceOf(id),
    verticalOf: (id) => verticalMetrics(font, id),
  };
}

const shapers = new WeakMap<HarfBuzz, WeakMap<Tables, Shaper>>();

/** A font inside an instance of HarfBuzz. It serves all sizes and variations. */
export class Shaper {
  readonly #hb: HarfBuzz;
  readonly #face: number;
  readonly #font: number;
  readonly #rules = new Map<string, Rules>();
  #variation: Face["variation"] = null;
  #scale = 0;

  static of(hb: HarfBuzz, face: Face): Shaper {
    let known = shapers.get(hb);
    if (!known) shapers.set(hb, (known = new WeakMap()));
    let shaper = known.get(face.tables);
    if (!shaper) known.set(face.tables, (shaper = new Shaper(hb, face)));
    return shaper;
  }

  private constructor(hb: HarfBuzz, face: Face) {
    const { call } = (this.#hb = hb);
    const file = layoutFile(face);
    this.#face = call.hb_face_create(call.hb_blob_create(hb.keep(file), file.length, WRITABLE, 0, 0), 0);
    this.#font = call.hb_font_create(this.#face);
    call.hb_font_set_funcs(this.#font, hb.fontFunctions, 0, 0);
  }

  /** The glyphs come in visual order. */
  shape(passage: Passage, font: SizedFace, { features, language }: ShapingOptions): PlacedGlyph[] {
    const hb = this.#hb;
    const { call, buffer } = hb;
    this.#adopt(font);
    hb.source = sourceOf(font, passage.hasChosenGlyphs);
    call.hb_buffer_clear_contents(buffer);
    call.hb_buffer_set_flags(buffer, WHOLE_TEXT);
    call.hb_buffer_set_direction(buffer, DIRECTIONS[passage.direction]);
    call.hb_buffer_set_script(buffer, tagOf(passage.script));
    if (language) call.hb_buffer_set_language(buffer, hb.language(language));

    const { line, start, end } = passage;
    const [first, last] = [Math.max(start - CONTEXT, 0), Math.min(end + CONTEXT, line.length)];
    const at = hb.scratch(last - first + FEATURE_WORDS * features.length);
    const { words } = hb;
    let next = at >> 2;
    for (let i = first; i < last; i++) words[next++] = line[i];
    features.forEach(({ tag, value, start, end }, i) => {
      const range = [Math.max(start - first, 0), end === Infinity ? -1 : Math.max(end - first, 0)];
      words.set([tagOf(tag), value, ...range], next + FEATURE_WORDS * i);
    });
    call.hb_buffer_add_codepoints(buffer, at, last - first, start - first, end - start);
    call.hb_shape(this.#font, buffer, 4 * next, features.length);
    return this.#glyphs(font, first);
  }

  rules(table: "GSUB" | "GPOS", script: string): Rules {
    let rules = this.#rules.get(table + script);
    if (!rules) this.#rules.set(table + script, (rules = this.#readRules(tagOf(table), script)));
    return rules;
  }

  #adopt({ face: { variation, unitsPerEm }, scale }: SizedFace): void {
    const hb = this.#hb;
    if (variation !== this.#variation) {
      const position = variation ?? [];
      const at = hb.scratch(2 * position.length);
      position.forEach((share, axis) => {
        hb.words[(at >> 2) + 2 * axis] = axis;
        new Float32Array(hb.words.buffer)[(at >> 2) + 2 * axis + 1] = (share >> 2) / 0x4000;
      });
      hb.call.hb_font_set_variations(this.#font, at, position.length);
      this.#variation = variation;
    }
    if (scale !== this.#scale) {
      const em = mulFixed(unitsPerEm, (this.#scale = scale));
      hb.call.hb_font_set_scale(this.#font, em, em);
    }
  }

  #glyphs(font: SizedFace, firstCharacter: number): PlacedGlyph[] {
    const { call, buffer } = this.#hb;
    const count = call.hb_buffer_get_length(buffer);
    let info = call.hb_buffer_get_glyph_infos(buffer, 0) >> 2;
    let position = call.hb_buffer_get_glyph_positions(buffer, 0) >> 2;
    const { words } = this.#hb;
    const glyphs: PlacedGlyph[] = [];
    for (; glyphs.length < count; info += GLYPH_WORDS, position += GLYPH_WORDS) {
      glyphs.push({
        font,
        id: words[info],
        cluster: firstCharacter + words[info + 2],
        xAdvance: words[position],
        yAdvance: words[position + 1],
        xOffset: words[position + 2],
        yOffset: words[position + 3],
      });
    }
    return glyphs;
  }

  #readRules(table: number, script: string): Rules {
    const { call } = this.#hb;
    const own = this.#listTags((...out) =>
      call.hb_ot_tags_from_script_and_language(tagOf(script), 0, ...out, 0, 0),
    );
    const offered = this.#listTags((...out) =>
      call.hb_ot_layout_table_get_script_tags(this.#face, table, 0, ...out),
    );
    const chosen = [...own, ...DEFAULT_SCRIPTS].find((tag) => offered.includes(tag));
    if (!chosen) return { areOwn: false, features: new Set() };
    const features = this.#listTags((...out) =>
      call.hb_ot_layout_language_get_feature_tags(
        this.#face,
        table,
        offered.indexOf(chosen),
        DEFAULT_LANGUAGE,
        0,
        ...out,
      ),
    );
    return { areOwn: own.includes(chosen), features: new Set(features) };
  }

  #listTags(list: (count: number, tags: number) => void): string[] {
    const count = this.#hb.scratch(1 + MAX_TAGS) >> 2;
    this.#hb.words[count] = MAX_TAGS;
    list(4 * count, 4 * count + 4);
    const { words } = this.#hb;
    return Array.from(words.subarray(count + 1, count + 1 + words[count]), textOf);
  }
}
