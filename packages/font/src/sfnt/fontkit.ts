import { loadFontkit, loadShapingParts } from "../../lazy/dependencies.cjs";

// Everything that we use of fontkit. Its public interface has no raw tables, and lays text out in font
// units where Pillow rounds each value to 1/64 pixel, so this reaches below it.

export interface KitFont {
  readonly directory: { readonly tables: Partial<Record<string, KitTableEntry>> };
  readonly cmap: { readonly tables: { platformID: number; encodingID: number; table: object }[] };
  readonly GDEF?: {
    readonly glyphClassDef: object | null;
    readonly markAttachClassDef: object | null;
    readonly itemVariationStore?: object | null;
  };
  readonly HVAR?: object;
  readonly _cmapProcessor: {
    cmap: object;
    encoding: object | null;
    symbolPUA: boolean;
    lookup(codePoint: number, selector?: number): number;
  };
  readonly _layoutEngine: { readonly engine?: KitEngine; position(this: object, run: object): void };
  readonly _variationProcessor: {
    normalizedCoords: number[];
    getAdvanceAdjustment(id: number, table: object): number;
    getDelta(store: object, outer: number, inner: number): number;
  } | null;
  /** The tables that are parsed so far. */
  _tables: object;
  getGlyph(id: number, codePoints?: number[]): KitGlyph;
  _createVariation(coordinates: readonly number[]): KitFont;
  _decompress?(): void;
  _getBaseGlyph(id: number): { readonly path: { commands: { command: string; args: number[] }[] } };
  _getTableStream(tag: string): { readonly buffer: Uint8Array; readonly pos: number };
}

interface KitTableEntry {
  readonly length: number;
  /** Of a table that WOFF2 has rearranged. */
  readonly transformLength?: number;
}

export interface KitGlyph {
  readonly id: number;
  readonly codePoints: number[];
}

/** A glyph while it is being shaped. */
export interface KitGlyphInfo extends KitGlyph {
  readonly features: Record<string, boolean>;
  readonly isMark: boolean;
  cursiveAttachment: number | null;
}

/** Values of feature tags: on, off, or the number of an alternate. */
export type KitFeatures = Record<string, boolean | number>;

export interface KitRun {
  glyphs: KitGlyph[];
  features: KitFeatures;
  readonly script: KitScript;
  readonly language: string | null;
  readonly direction: "ltr" | "rtl";
}

/** An OpenType script tag, or several in order of preference. */
export type KitScript = string | string[];

export interface KitShaper {
  readonly zeroMarkWidths: "NONE" | "BEFORE_GPOS" | "AFTER_GPOS";
  assignFeatures(plan: { font: KitFont }, glyphs: KitGlyphInfo[]): void;
}

/** Only `substitute` exists if the font is shaped by Apple's tables. */
export interface KitEngine {
  readonly GSUBProcessor?: KitProcessor | null;
  readonly GPOSProcessor?: KitPositioner | null;
  readonly shaper: KitShaper;
  readonly plan: { allFeatures: Record<string, number>; globalFeatures: Record<string, boolean> };
  readonly glyphInfos: KitGlyphInfo[];
  setup?(run: KitRun): void;
  substitute(run: KitRun): void;
}

export interface KitPosition {
  xAdvance: number;
  yAdvance: number;
  xOffset: number;
  yOffset: number;
}

export interface KitSubtable {
  readonly version?: number;
  readonly lookupType: number;
  readonly extension?: KitSubtable;
  readonly coverage?: object;
  readonly coverages?: object[];
  readonly inputCoverage?: object[];
  readonly markCoverage?: object;
  readonly mark1Coverage?: object;
  readonly classDef: object;
  readonly classSet?: (object | null)[];
  readonly alternateSet?: { get(index: number): number[] };
  readonly valueFormat2?: Record<string, boolean>;
  readonly entryExitRecords: ({ entryAnchor: object | null; exitAnchor: object | null } | undefined)[];
}

export interface KitLookup {
  readonly lookupType: number;
  readonly flags: object;
  readonly subTables: KitSubtable[];
}

export interface KitFeatureLookup {
  readonly feature: string;
  readonly lookup: KitLookup;
}

/** Applies the lookups of GSUB or GPOS. */
export interface KitProcessor {
  readonly features: Record<string, object>;
  readonly language: object | null;
  readonly scriptTag: string | null;
  readonly glyphs: KitGlyphInfo[];
  readonly glyphIterator: {
    index: number;
    readonly flags: { readonly rightToLeft?: boolean };
    reset(flags: object, index: number, markSet: unknown): void;
    shouldIgnore(glyph: KitGlyphInfo): boolean;
    peekIndex(count?: number): number;
  };
  direction: "ltr" | "rtl";
  currentFeature: string;
  userFeatures?: KitFeatures | null;
  lookupBudget: { ops: number; depth: number };
  resetLimits?(glyphCount: number): void;
  lookupsForFeatures(tags: readonly string[]): KitFeatureLookup[];
  applyLookups(lookups: KitFeatureLookup[], glyphs: KitGlyphInfo[], positions?: KitPosition[]): void;
  applyLookup(type: number, subtable: KitSubtable): boolean;
  applyContext(subtable: KitSubtable): boolean;
  getMarkFilteringSet(lookup: KitLookup): unknown;
  coverageIndex(coverage: object, id?: number): number;
  getClassID(id: number, classes: object): number;
}

/** Where the variation of a value is stored. */
export interface KitDevice {
  a: number;
  b: number;
}

export type KitValue = Partial<Record<"xPlacement" | "yPlacement" | "xAdvance" | "yAdvance", number>> &
  Partial<Record<"xPlaDevice" | "yPlaDevice" | "xAdvDevice" | "yAdvDevice", KitDevice>>;

export interface KitPositioner extends KitProcessor {
  readonly positions: KitPosition[];
  applyPositionValue(offset: number, value: KitValue): void;
  getAnchor(anchor: object): { x: number; y: number };
  getVariationDelta(device: KitDevice | undefined): number;
  fixAttachments(glyphs: KitGlyphInfo[], positions: KitPosition[]): void;
}

interface ShapingParts {
  readonly DefaultShaper: KitShaper;
  readonly GlyphInfo: new (font: KitFont, id: number, codePoints: number[]) => KitGlyphInfo;
  /** The script of the first character that has one of its own, or "zzzz". */
  readonly forCodePoints: (codePoints: number[]) => KitScript | undefined;
  readonly direction: (script: KitScript) => "ltr" | "rtl";
}

let parts: ShapingParts | undefined;

export function shapingParts(): ShapingParts {
  return (parts ??= loadShapingParts() as ShapingParts);
}

/** The fonts in a file: several in a collection, and otherwise one. */
export function parseFonts(bytes: Uint8Array): KitFont[] {
  const kit = loadFontkit() as { create(bytes: Uint8Array): KitFont | { fonts: KitFont[] } };
  const parsed = kit.create(bytes);
  return "fonts" in parsed ? parsed.fonts : [parsed];
}
