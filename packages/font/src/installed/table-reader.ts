import { Charmap } from "../sfnt/charmap.ts";
import { decodeName, type NameRecord } from "../sfnt/names.ts";
import type { Tables } from "../sfnt/tables.ts";

const [ITALIC, OBLIQUE] = [1, 1 << 9];
/** The first version of "OS/2" ends here. */
const SHORTEST_OS2 = 68;

/** What a font says of itself. */
export interface Description {
  /** The spellings of some names, by id and then in the order in which they were given. None is empty. */
  spellings(ids: readonly number[]): string[];
  /** From the "OS/2" table, if there is one. */
  readonly classes: {
    readonly weight: number;
    readonly width: number;
    readonly isItalic: boolean;
    readonly panose: ArrayLike<number>;
  } | null;
}

export type Coverage = (codePoint: number) => boolean;

/** Reads what the index knows of a font. */
export interface TableReader {
  describe(tables: Tables, names: readonly NameRecord[]): Description;
  coverage(tables: Tables): Coverage;
}

function classesOf(tables: Tables): Description["classes"] {
  if (tables.bytes("OS/2").length < SHORTEST_OS2) return null;
  const table = tables.read("OS/2", 4);
  return {
    weight: table.u16(),
    width: table.u16(),
    panose: table.seek(32).take(10),
    isItalic: (table.seek(62).u16() & (ITALIC | OBLIQUE)) !== 0,
  };
}

/** For bundles, which hold no fontkit: the parts that drawing has brought already. */
export const ownReader: TableReader = {
  describe: (tables, names) => ({
    spellings: (ids) =>
      ids.flatMap((id) => names.filter((record) => record.id === id).map(decodeName)).filter(Boolean),
    classes: classesOf(tables),
  }),
  coverage(tables) {
    const { glyphFor } = new Charmap(tables, "");
    return (codePoint) => glyphFor(codePoint) !== 0;
  },
};
