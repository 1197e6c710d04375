import type { SizedFace } from "../glyphs/sized-face.ts";
import type { Face } from "../sfnt/face.ts";
import {
  type KitEngine,
  type KitFeatureLookup,
  type KitFeatures,
  type KitGlyphInfo,
  type KitRun,
  type KitScript,
  type KitShaper,
  shapingParts,
} from "../sfnt/fontkit.ts";
import { type Character, characterOf } from "./characters.ts";
import { accelerate } from "./lookups.ts";
import { type Direction, place, type PlacedGlyph, type ShapingOptions } from "./placed-glyph.ts";
import { glyphClassifier, PlainGlyph } from "./plain-glyph.ts";
import { Positioner } from "./positioner.ts";
import { toPresentationForms } from "./presentation-forms.ts";
import { advanceFor, nominalGlyphs } from "./substitutes.ts";
import { kernPairs, setVertically, stackMarks } from "./without-gpos.ts";

const FRACTION_SLASH = 0x2044;
const MAX_PLANS = 64;
/** Nested lookups that one glyph may set off. */
const LOOKUPS_PER_GLYPH = 4096;

/** Where HarfBuzz's default features differ from fontkit's. */
const HORIZONTAL_FEATURES: KitFeatures = { abvm: true, blwm: true, dist: true };
const VERTICAL_FEATURES: KitFeatures = {
  abvm: true,
  blwm: true,
  vert: true,
  ...Object.fromEntries(["calt", "clig", "curs", "kern", "liga", "rclt"].map((tag) => [tag, false])),
};

/** What is the same for all runs of one script, direction, language and set of features. */
interface Plan {
  readonly request: Omit<KitRun, "glyphs">;
  readonly isVertical: boolean;
  readonly shaper: KitShaper;
  readonly globalFeatures: Record<string, boolean>;
  /** Null if the script has rules of its own. */
  readonly plainSubstitutions: KitFeatureLookup[] | null;
  /** Null if the font has no GPOS table for the script. */
  readonly adjustments: KitFeatureLookup[] | null;
  readonly needsPresentationForms: boolean;
  readonly usesKernTable: boolean;
}

const shapers = new WeakMap<Face, Shaper>();

/** Turns characters into positioned glyphs of one face. */
export class Shaper {
  readonly #face: Face;
  readonly #engine: KitEngine | undefined;
  readonly #positioner: Positioner | null;
  readonly #classOf: ((id: number) => number) | null;
  readonly #plans = new Map<string, Plan>();

  static of(face: Face): Shaper {
    let shaper = shapers.get(face);
    if (!shaper) shapers.set(face, (shaper = new Shaper(face)));
    return shaper;
  }

  private constructor(face: Face) {
    this.#face = face;
    this.#engine = face.kit._layoutEngine.engine;
    const { GSUBProcessor: gsub, GPOSProcessor: gpos } = this.#engine ?? {};
    if (gsub) accelerate(gsub, face.glyphCount, true);
    if (gpos) accelerate(gpos, face.glyphCount, false);
    this.#positioner = gpos ? new Positioner(gpos, face.kit) : null;
    const either = gsub ?? gpos;
    this.#classOf = either ? glyphClassifier(face, either) : null;
  }

  /** The glyphs come in visual order. */
  shape(
    characters: readonly Character[],
    font: SizedFace,
    script: KitScript,
    direction: Direction,
    options: ShapingOptions,
  ): PlacedGlyph[] {
    const plan = this.#planFor(script, direction, options);
    if (plan.needsPresentationForms) characters = toPresentationForms(characters, this.#face);
    const glyphs = this.#substitutePlain(characters, plan) ?? this.#substitute(characters, plan);
    return glyphs.length > 0 ? this.#position(glyphs, font, plan) : [];
  }

  #planFor(
    script: KitScript,
    direction: Direction,
    { features: wanted, language, key }: ShapingOptions,
  ): Plan {
    const planKey = direction + String(script) + key;
    const known = this.#plans.get(planKey);
    if (known) return known;

    const { DefaultShaper } = shapingParts();
    const isVertical = direction === "ttb";
    const features = { ...(isVertical ? VERTICAL_FEATURES : HORIZONTAL_FEATURES), ...wanted };
    const request = { script, language, features, direction: isVertical ? "ltr" : direction } as const;
    const engine = this.#engine?.setup ? this.#engine : null;
    engine?.setup?.({ ...request, glyphs: [] });
    const tags = Object.keys(engine?.plan.allFeatures ?? {});
    const shaper = engine?.shaper ?? DefaultShaper;
    const { GSUBProcessor: gsub, GPOSProcessor: given } = engine ?? {};
    // Hebrew points are better placed by rule than by a table that was made for another script.
    const gpos = script === "hebr" && given?.scriptTag !== script ? null : given;
    const plan = {
      request,
      isVertical,
      shaper,
      globalFeatures: engine?.plan.globalFeatures ?? {},
      plainSubstitutions: engine && shaper === DefaultShaper ? (gsub?.lookupsForFeatures(tags) ?? []) : null,
      adjustments: gpos?.lookupsForFeatures(tags) ?? null,
      needsPresentationForms: script === "arab" && !gsub?.features.fina && !this.#face.tables.has("morx"),
      usesKernTable: features.kern !== false && !gpos?.features.kern,
    };
    if (this.#plans.size >= MAX_PLANS) this.#plans.clear();
    this.#plans.set(planKey, plan);
    return plan;
  }

  /** Most text needs no composing, reordering or joining, and so none of fontkit's planning for each run. */
  #substitutePlain(characters: readonly Character[], plan: Plan): KitGlyphInfo[] | null {
    if (!plan.plainSubstitutions || !this.#classOf) return null;
    const glyphs: KitGlyphInfo[] = [];
    for (const { codePoint, isMark, isInvisible } of characters) {
      const id = this.#face.glyphFor(codePoint);
      if (id === 0 || isMark || isInvisible || codePoint === FRACTION_SLASH) return null;
      glyphs.push(new PlainGlyph(id, codePoint, plan.globalFeatures, this.#classOf));
    }
    const gsub = this.#engine?.GSUBProcessor;
    if (gsub) {
      gsub.lookupBudget = { ops: glyphs.length * LOOKUPS_PER_GLYPH, depth: 0 };
      gsub.userFeatures = plan.request.features;
      gsub.resetLimits?.(glyphs.length);
      gsub.applyLookups(plan.plainSubstitutions, glyphs);
    }
    return glyphs;
  }

  #substitute(characters: readonly Character[], { request }: Plan): KitGlyphInfo[] {
    const [face, engine] = [this.#face, this.#engine];
    const run = { ...request, glyphs: nominalGlyphs(face, characters) };
    if (run.glyphs.length === 0) return [];
    const isDrawn = ({ id, codePoints: [first = 0] }: KitGlyphInfo): boolean =>
      !characterOf(first).isInvisible || id !== face.glyphFor(first);
    if (engine?.setup) {
      engine.setup(run);
      engine.substitute(run);
      return engine.glyphInfos.filter(isDrawn);
    }

    const { DefaultShaper, GlyphInfo } = shapingParts();
    const describe = (): KitGlyphInfo[] =>
      run.glyphs.map(({ id, codePoints }) => new GlyphInfo(face.kit, id, codePoints));
    const composed = describe();
    DefaultShaper.assignFeatures({ font: face.kit }, composed);
    run.glyphs = composed;
    // Apple's tables work in visual order.
    engine?.substitute(run);
    if (engine && run.direction === "rtl") run.glyphs.reverse();
    return describe().filter(isDrawn);
  }

  #position(glyphs: KitGlyphInfo[], font: SizedFace, plan: Plan): PlacedGlyph[] {
    const { direction } = plan.request;
    const line = glyphs.map((glyph) => place(font, glyph.id, advanceFor(font, glyph)));
    if (plan.isVertical) line.forEach(setVertically);
    const zeroMarks = (when: KitShaper["zeroMarkWidths"]): void => {
      if (plan.shaper.zeroMarkWidths !== when) return;
      for (let i = 0; i < line.length; i++) if (glyphs[i].isMark) line[i].xAdvance = line[i].yAdvance = 0;
    };

    const gpos = plan.adjustments && this.#engine?.GPOSProcessor;
    zeroMarks("BEFORE_GPOS");
    if (gpos && plan.adjustments) {
      gpos.direction = direction;
      gpos.lookupBudget = { ops: glyphs.length * LOOKUPS_PER_GLYPH, depth: 0 };
      this.#positioner?.apply(plan.adjustments, glyphs, line, plan.isVertical);
    }
    zeroMarks("AFTER_GPOS");
    if (gpos) gpos.fixAttachments(glyphs, line);
    else if (plan.shaper.zeroMarkWidths === "AFTER_GPOS" && !plan.isVertical)
      stackMarks(glyphs, line, direction);

    const { kerning } = this.#face;
    const bases = kerning && plan.usesKernTable ? line.filter((_, i) => !glyphs[i].isMark) : null;
    if (kerning && bases) kernPairs(direction === "rtl" ? bases.reverse() : bases, kerning);
    return direction === "rtl" ? line.reverse() : line;
  }
}
