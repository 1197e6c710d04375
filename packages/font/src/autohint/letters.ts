// Which letter a glyph draws. The character map tells for most. A ligature or an alternate counts as the letter that
// "GSUB" makes it from: https://learn.microsoft.com/typography/opentype/spec/gsub

import { FontDamage } from "../guard.ts";
import type { Face } from "../sfnt/face.ts";
import { Reader } from "../sfnt/reader.ts";
import { type Alphabet, ALPHABETS } from "./alphabets.ts";

const [SINGLE, MULTIPLE, ALTERNATE, LIGATURE, EXTENSION] = [1, 2, 3, 4, 7];
/** Tables may share their parts, so a small one could list substitutions without end. */
const MAX_STEPS = 500_000;

export interface Letter {
  readonly alphabet: Alphabet;
  /** Empty for a substitute, which may have other accents than the letter that it replaces. */
  readonly character: string;
}

/** Tells each substitution of one glyph, or of a run that starts with it, whatever its feature and context. */
class Substitutions {
  readonly #visit: (from: number, to: number) => void;
  #steps = 0;

  constructor(visit: (from: number, to: number) => void) {
    this.#visit = visit;
  }

  readTable(table: Reader): void {
    for (const lookup of this.#children(child(table.seek(8)))) {
      const type = lookup.u16();
      for (const subtable of this.#children(lookup.skip(2))) {
        if (type !== EXTENSION) this.#readSubtable(type, subtable);
        else this.#readSubtable(subtable.seek(2).u16(), new Reader(subtable.bytes.subarray(subtable.u32())));
      }
    }
  }

  #readSubtable(type: number, data: Reader): void {
    if (type < SINGLE || type > LIGATURE) return;
    const format = data.u16();
    this.#covered(child(data)).forEach((from, i) => {
      let made: number[];
      if (type === SINGLE) {
        made = [format === 1 ? (from + data.seek(4).u16()) & 0xffff : data.seek(6 + 2 * i).u16()];
      } else {
        const set = child(data.seek(6 + 2 * i));
        const isList = type === MULTIPLE || type === ALTERNATE;
        made = isList ? this.#list(set, () => set.u16()) : this.#children(set).map((rule) => rule.u16());
      }
      for (const to of made) this.#visit(from, to);
    });
  }

  #covered(coverage: Reader): number[] {
    if (coverage.u16() === 1) return this.#list(coverage, () => coverage.u16());
    return this.#list(coverage, () => {
      const [first, last] = [coverage.u16(), coverage.u16()];
      coverage.skip(2);
      return Array.from({ length: this.#spend(Math.max(0, last - first + 1)) }, (_, i) => first + i);
    }).flat();
  }

  #children(data: Reader): Reader[] {
    return this.#list(data, () => child(data));
  }

  #list<Item>(data: Reader, read: () => Item): Item[] {
    return data.list(this.#spend(data.u16()), read);
  }

  #spend(steps: number): number {
    if ((this.#steps += steps) > MAX_STEPS) throw new FontDamage("it has too many substitutions");
    return steps;
  }
}

const child = (data: Reader): Reader => new Reader(data.bytes.subarray(data.u16()));

/** Fills `letters`, and pauses after each one that the character map gives. */
function* search(face: Face, letters: Map<number, Letter>): Generator<void> {
  for (const alphabet of ALPHABETS) {
    for (const [first, last] of alphabet.blocks) {
      for (let codePoint = first; codePoint <= last; codePoint++) {
        const id = face.glyphFor(codePoint);
        if (id === 0 || letters.has(id)) continue;
        letters.set(id, { alphabet, character: String.fromCodePoint(codePoint) });
        yield;
      }
    }
  }
  if (!face.tables.has("GSUB")) return;
  new Substitutions((from, to) => {
    const alphabet = letters.get(from)?.alphabet;
    if (alphabet && !letters.has(to)) letters.set(to, { alphabet, character: "" });
  }).readTable(face.tables.read("GSUB"));
}

/** Gives the letter of a glyph, or null if it is of another script. It reads no more of the font than that takes. */
export function letterFinder(face: Face): (id: number) => Letter | null {
  const letters = new Map<number, Letter>();
  const progress = search(face, letters);
  return (id) => {
    unlessDamaged(() => {
      while (!letters.has(id) && !progress.next().done);
    });
    return letters.get(id) ?? null;
  };
}

/** Hinting reads parts of a font that the text itself does not need. Damage there must not stop it from being drawn. */
export function unlessDamaged<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof FontDamage) return null;
    throw error;
  }
}
