import type { KitFeatureLookup, KitLookup, KitProcessor, KitSubtable } from "../sfnt/fontkit.ts";

// fontkit tries every subtable of every lookup on every glyph, searching lists from their start each time.
// Remembering the answers makes shaping many times faster, and leaves the work on each match to fontkit.

const [ALTERNATE, REVERSE_CHAINING] = [3, 8];
const NO_LOOKUPS: KitFeatureLookup[] = [];

/** Remembers, for each table, what `compute` gives for each key. */
function remembered<Table, Key, Result>(
  compute: (table: Table, key: Key) => Result,
): (table: Table, key: Key) => Result {
  const known = new Map<Table, Map<Key, Result>>();
  return (table, key) => {
    let results = known.get(table);
    if (!results) known.set(table, (results = new Map<Key, Result>()));
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = compute(table, key)));
    return result;
  };
}

/** The glyphs at which a subtable can begin to match. */
function firstCoverage(subtable: KitSubtable): object | undefined {
  const { extension, coverage, coverages, inputCoverage, markCoverage, mark1Coverage } = subtable;
  return extension
    ? firstCoverage(extension)
    : (coverage ?? markCoverage ?? mark1Coverage ?? (inputCoverage ?? coverages)?.[0]);
}

/** A lookup runs once, however many features name it. */
interface Step {
  readonly lookup: KitLookup;
  readonly features: string[];
  /** For each glyph: 0 unknown, 1 the lookup cannot begin here, 2 it can. */
  readonly begins: Uint8Array;
}

/** Makes fontkit's processor of GSUB or GPOS faster. `isSubstitution` tells which it is. */
export function accelerate(processor: KitProcessor, glyphCount: number, isSubstitution: boolean): void {
  const original = Object.getPrototypeOf(processor) as KitProcessor;
  const indexIn = remembered((coverage: object, id: number) => original.coverageIndex(coverage, id));
  const classIn = remembered((classes: object, id: number) => original.getClassID(id, classes));
  const subtablesFor = remembered((lookup: KitLookup, id: number) =>
    lookup.subTables.filter((subtable) => {
      const coverage = firstCoverage(subtable);
      return coverage && indexIn(coverage, id) >= 0;
    }),
  );
  const lookupsIn = remembered((_language: object | null, tags: string) =>
    original.lookupsForFeatures.call(processor, tags.split(",")),
  );
  // Tags that the font lacks are left out, so that users' features cannot fill the memory.
  processor.lookupsForFeatures = (tags) =>
    lookupsIn(processor.language, tags.filter((tag) => tag in processor.features).join());
  const currentId = (): number => processor.glyphs[processor.glyphIterator.index].id;
  processor.coverageIndex = (coverage, id) => indexIn(coverage, id ?? currentId());
  processor.getClassID = (id, classes) => classIn(classes, id);
  // A class may have no rules, which fontkit does not expect.
  processor.applyContext = (subtable) =>
    (!subtable.classSet || Boolean(subtable.classSet[classIn(subtable.classDef, currentId())])) &&
    original.applyContext.call(processor, subtable);

  if (isSubstitution) {
    // A glyph that lacks the alternate of that number stays as it is; fontkit would take the first.
    processor.applyLookup = (type, subtable) => {
      const index = type === ALTERNATE && subtable.coverage ? indexIn(subtable.coverage, currentId()) : -1;
      const wanted = index < 0 ? 0 : Number(processor.userFeatures?.[processor.currentFeature]);
      if (wanted > 1 && wanted > (subtable.alternateSet?.get(index).length ?? 0)) return false;
      return original.applyLookup.call(processor, type, subtable);
    };
  }

  const beginnings = new Map<KitLookup, Uint8Array>();
  const knownSteps = new WeakMap<KitFeatureLookup[], Step[]>();
  const stepsOf = (lookups: KitFeatureLookup[]): Step[] => {
    const steps: Step[] = [];
    for (const { lookup, feature } of lookups) {
      const begins = beginnings.get(lookup) ?? new Uint8Array(glyphCount);
      beginnings.set(lookup, begins);
      if (steps.at(-1)?.lookup === lookup) steps[steps.length - 1].features.push(feature);
      else steps.push({ lookup, features: [feature], begins });
    }
    knownSteps.set(lookups, steps);
    return steps;
  };

  const applyAt = (index: number, { lookup, features }: Step): number => {
    const { glyphIterator: cursor, glyphs } = processor;
    const glyph = glyphs[index];
    const feature = features.find((tag) => glyph.features[tag]);
    if (!feature) return index;
    cursor.reset(lookup.flags, index, processor.getMarkFilteringSet(lookup));
    if (cursor.shouldIgnore(glyph)) return index;
    processor.currentFeature = feature;
    for (const subtable of subtablesFor(lookup, glyph.id))
      if (processor.applyLookup(lookup.lookupType, subtable)) break;
    return cursor.index;
  };

  processor.applyLookups = (lookups, glyphs, positions) => {
    original.applyLookups.call(processor, NO_LOOKUPS, glyphs, positions);
    for (const step of knownSteps.get(lookups) ?? stepsOf(lookups)) {
      const { lookup, begins } = step;
      const stride = isSubstitution && lookup.lookupType === REVERSE_CHAINING ? -1 : 1;
      for (let i = stride > 0 ? 0 : glyphs.length - 1; i >= 0 && i < glyphs.length; i += stride) {
        const { id } = glyphs[i];
        if (begins[id] === 0) begins[id] = subtablesFor(lookup, id).length > 0 ? 2 : 1;
        if (begins[id] === 2) i = applyAt(i, step);
      }
    }
  };
}
