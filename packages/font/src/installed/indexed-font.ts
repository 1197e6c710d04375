import { FontDamage, isDamage } from "../guard.ts";
import { type DesignAxis, readDesignSpace } from "../sfnt/axes.ts";
import {
  decodeName,
  FAMILY,
  mainSpelling,
  type NameRecord,
  nameRecords,
  TYPOGRAPHIC_FAMILY,
  WWS_FAMILY,
} from "../sfnt/names.ts";
import type { Tables } from "../sfnt/tables.ts";
import { type Location, unlessDamaged, withFonts } from "./font-file.ts";
import { loadFontkit } from "./fontkit.ts";
import {
  isObliqueNamed,
  isSlantNamed,
  keyOf,
  NORMAL_WEIGHT,
  NORMAL_WIDTH,
  weightNamed,
  withoutUsualWords,
} from "./style-words.ts";
import { type Coverage, type Description, ownReader, type TableReader } from "./table-reader.ts";

const FAMILY_IDS = [WWS_FAMILY, TYPOGRAPHIC_FAMILY, FAMILY];
/** The id of each style follows that of its family. */
const STYLE_IDS = FAMILY_IDS.map((id) => id + 1);
/** The full name, and the PostScript name. */
const FULL_NAME_IDS = [4, 6];
const NAME_IDS = [...FAMILY_IDS, ...STYLE_IDS, ...FULL_NAME_IDS];
/** Unicode, Macintosh and Windows. */
const PLATFORMS = [0, 1, 3];
const MAX_NAME_BYTES = 255;
const MAX_RECORDS_OF_NAME = 256;
/** Of each name. With the limit on their bytes, all names of a font fit the 64 KB that a table of them can hold. */
const MAX_SPELLINGS = 32;
const MAX_NAMED_STYLES = 1024;
/** In percent, by the class in "OS/2". */
const WIDTHS = [NORMAL_WIDTH, 50, 62.5, 75, 87.5, NORMAL_WIDTH, 112.5, 125, 150, 200];
export const FIXED_ONE = 0x10000;

export type Slant = "normal" | "oblique" | "italic";
export type Kind = "sans-serif" | "serif" | "monospace";

/** A font that does not vary, or a named style of one that does. */
export interface Style {
  readonly font: IndexedFont;
  readonly name: string;
  /** The keys of the names that stand for this style alone. */
  readonly fullKeys: readonly string[];
  readonly weight: number;
  /** In percent of the normal. */
  readonly width: number;
  readonly slant: Slant;
  /** The letters in its family and name that say nothing of weight or slant. The plainest has the fewest. */
  readonly oddness: number;
  readonly instance: { readonly nameId: number; readonly position: readonly number[] } | null;
}

let loadedReader: TableReader | undefined;
const reader = (): TableReader => (loadedReader ??= loadFontkit() ?? ownReader);

function recordsById(tables: Tables, isWanted: (id: number) => boolean): Map<number, NameRecord[]> {
  const byId = new Map<number, NameRecord[]>();
  for (const record of nameRecords(tables, isWanted)) {
    if (record.bytes.length > MAX_NAME_BYTES || !PLATFORMS.includes(record.platform)) continue;
    const others = byId.get(record.id);
    if (!others) byId.set(record.id, [record]);
    else if (others.length < MAX_RECORDS_OF_NAME) others.push(record);
  }
  return byId;
}

/** The main spelling of each name, and then those in other languages. Of the style, one will do. */
function spellingsToRead(tables: Tables): NameRecord[] {
  const byId = recordsById(tables, (id) => NAME_IDS.includes(id));
  const styleId = STYLE_IDS.find((id) => byId.has(id));
  const spellings: NameRecord[] = [];
  for (const [id, records] of byId) {
    const main = mainSpelling(records);
    if (!main || (STYLE_IDS.includes(id) && id !== styleId)) continue;
    spellings.push(main);
    if (id === styleId || records.length === 1) continue;
    // Language 0 is English on the Macintosh, and none elsewhere.
    const others = records.filter(({ language }) => language !== 0 && language !== main.language);
    spellings.push(...others.slice(0, MAX_SPELLINGS - 1));
  }
  return spellings;
}

function kindOf(key: string, classes: Description["classes"]): Kind {
  const { 0: script, 1: serifs, 3: proportion } = classes?.panose ?? [];
  const isLatinText = script === 2;
  if (/mono(?!ton|type)|code(pro)?$/.test(key) || (isLatinText && proportion === 9)) return "monospace";
  if (key.includes("sans")) return "sans-serif";
  return key.includes("serif") || (isLatinText && serifs >= 2 && serifs <= 10) ? "serif" : "sans-serif";
}

/** Many thin fonts claim 250, to suit old programs, and careless ones claim 400 whatever they are. */
function weightOf(styleKey: string, claimed = 0): number {
  if (claimed > NORMAL_WEIGHT && claimed <= 1000) return claimed;
  return weightNamed(styleKey) ?? (claimed >= 100 && claimed <= 1000 ? claimed : NORMAL_WEIGHT);
}

/** A font that was cut from a variable one often has that one's first style left in its family's name. */
const withoutLeftovers = (family: string): string =>
  family.replace(/( \d+pt)?( Thin| ExtraLight| Light)?$/, "");

/** What is known of one font of a file without opening it. */
export class IndexedFont {
  readonly location: Location;
  /** In its collection. */
  readonly index: number;
  readonly family: string;
  readonly familyKey: string;
  /** All names of its family, in any language. */
  readonly familyKeys: ReadonlySet<string>;
  readonly kind: Kind;
  readonly hasColor: boolean;
  readonly axes: readonly DesignAxis[];
  readonly weightAxis: DesignAxis | undefined;
  readonly styles: readonly Style[];
  readonly #reader: TableReader;
  #coverage?: Coverage;

  /** The usable fonts of a file. If there are none, it throws what is wrong with the first. */
  static allIn(location: Location, tableReader = reader()): IndexedFont[] {
    return withFonts(location, (fonts) => {
      if (fonts.length === 0) throw new FontDamage("the file holds no font");
      const read = (index: number): IndexedFont[] => [
        new IndexedFont(location, index, fonts[index](), tableReader),
      ];
      const usable = fonts.flatMap((_, index) => unlessDamaged(() => read(index), []));
      return usable.length > 0 ? usable : read(0);
    });
  }

  private constructor(location: Location, index: number, tables: Tables, tableReader: TableReader) {
    // It lies near the start of the file, which has just been read, and the names near the end.
    tables.bytes("OS/2");
    const description = tableReader.describe(tables, spellingsToRead(tables));
    const families = description.spellings(FAMILY_IDS);
    if (families.length === 0) throw new FontDamage("it has no family name");
    this.location = location;
    this.index = index;
    this.#reader = tableReader;
    this.family = families[0];
    this.familyKey = keyOf(this.family);
    this.familyKeys = new Set([...new Set([...families, withoutLeftovers(this.family)])].map(keyOf));
    this.kind = kindOf(this.familyKey, description.classes);
    this.hasColor = ["COLR", "CBDT", "sbix"].some((tag) => tables.has(tag));

    const space = readDesignSpace(tables);
    this.axes = space?.axes ?? [];
    this.weightAxis = this.axes.find(({ tag }) => tag === "wght");
    const named = (space?.instances ?? []).slice(-MAX_NAMED_STYLES);
    const records = named.length > 0 ? recordsById(tables, () => true) : null;
    const styles = named.flatMap((instance) => {
      const record = mainSpelling(records?.get(instance.nameId) ?? []);
      return record ? [this.#style(decodeName(record), description, instance)] : [];
    });
    this.styles =
      styles.length > 0
        ? styles
        : [this.#style(description.spellings(STYLE_IDS)[0] ?? "Regular", description, null)];
  }

  get path(): string | null {
    return typeof this.location === "string" ? this.location : null;
  }

  /** The character map is read when it is first needed. A damaged one covers nothing. */
  has(codePoint: number): boolean {
    try {
      return (this.#coverage ??= this.#readCoverage())(codePoint);
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.#coverage = () => false;
      return false;
    }
  }

  #readCoverage(): Coverage {
    return withFonts(this.location, (fonts) => {
      if (!fonts[this.index]) throw new FontDamage("its file has changed");
      return this.#reader.coverage(fonts[this.index]());
    });
  }

  #style(name: string, description: Description, instance: Style["instance"]): Style {
    const { classes } = description;
    const key = keyOf(name);
    const along = (tag: string): number | undefined => {
      const value = instance?.position[this.axes.findIndex((axis) => axis.tag === tag)];
      return value === undefined ? undefined : value / FIXED_ONE;
    };
    const lean = along("ital") ?? along("slnt");
    const isSlanted = isSlantNamed(key) || (lean === undefined ? Boolean(classes?.isItalic) : lean !== 0);
    // The names of a variable font are those of its default style.
    const isDefault = !instance || this.axes.every((axis, i) => instance.position[i] === axis.default);
    const fullNames = isDefault ? description.spellings(FULL_NAME_IDS) : [];
    return {
      font: this,
      name,
      fullKeys: [this.familyKey + key, keyOf(withoutLeftovers(this.family)) + key, ...fullNames.map(keyOf)],
      weight: along("wght") ?? weightOf(key, classes?.weight),
      width: along("wdth") ?? WIDTHS[classes?.width ?? 0] ?? NORMAL_WIDTH,
      slant: isObliqueNamed(key) ? "oblique" : isSlanted ? "italic" : "normal",
      oddness: withoutUsualWords(this.familyKey + key).length,
      instance,
    };
  }
}
