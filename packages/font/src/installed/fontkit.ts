// fontkit reads the names, styles and coverage of installed fonts. It gets small files that we build from the checked
// tables, since it would need the whole of each file in memory, and sets no limits on what it unpacks.
import { viewOf } from "@pillow-ts/core";
import type * as Core from "fontkit/core";
import type * as Format from "fontkit/formats/TTFFont";
import { FontDamage } from "../guard.ts";
import { type NameRecord, withoutPadding } from "../sfnt/names.ts";
import { writeFont } from "../sfnt/write.ts";
import type { TableReader } from "./table-reader.ts";

const NAME_KEYS: Record<number, string> = {
  1: "fontFamily",
  2: "fontSubfamily",
  4: "fullName",
  6: "postscriptName",
  16: "preferredFamily",
  17: "preferredSubfamily",
  21: "wwsFamilyName",
  22: "wwsSubfamilyName",
};

/** A table that is missing or damaged is undefined. */
interface Font {
  /** By key and language. A name in an encoding that the runtime lacks stays bytes. */
  name?: { records: Partial<Record<string, Record<string, string | Uint8Array>>> };
  "OS/2"?: Core.Os2Table;
  hasGlyphForCodePoint(codePoint: number): boolean;
}

function nameTable(records: readonly NameRecord[]): Uint8Array {
  const strings = 6 + 12 * records.length;
  const table = new Uint8Array(records.reduce((size, { bytes }) => size + bytes.length, strings));
  const view = viewOf(table);
  view.setUint16(2, records.length);
  view.setUint16(4, strings);
  let offset = 0;
  records.forEach(({ platform, encoding, language, id, bytes }, row) => {
    const fields = [platform, encoding, language, id, bytes.length, offset];
    fields.forEach((value, column) => view.setUint16(6 + 12 * row + 2 * column, value));
    table.set(bytes, strings + offset);
    offset += bytes.length;
  });
  return table;
}

function spellingsOf(table: Font["name"], ids: readonly number[]): string[] {
  const spellings: string[] = [];
  for (const id of ids) {
    for (const spelling of Object.values(table?.records[NAME_KEYS[id]] ?? {}))
      if (typeof spelling === "string") spellings.push(withoutPadding(spelling));
  }
  return spellings.filter(Boolean);
}

function readerOf(open: (file: Uint8Array) => Font): TableReader {
  return {
    describe(tables, names) {
      const { name, "OS/2": os2 } = open(
        writeFont([
          { tag: "OS/2", bytes: tables.bytes("OS/2") },
          { tag: "name", bytes: nameTable(names) },
        ]),
      );
      return {
        spellings: (ids) => spellingsOf(name, ids),
        classes: os2
          ? {
              weight: os2.usWeightClass,
              width: os2.usWidthClass,
              panose: os2.panose,
              isItalic: os2.fsSelection.italic || os2.fsSelection.oblique,
            }
          : null,
      };
    },
    coverage(tables) {
      const font = open(writeFont([{ tag: "cmap", bytes: tables.bytes("cmap") }]));
      return (codePoint) => {
        try {
          return font.hasGlyphForCodePoint(codePoint);
        } catch (cause) {
          throw new FontDamage("its character map is damaged", { cause });
        }
      };
    },
  };
}

/**
 * Loads fontkit by a way that no bundler follows. `ImageFont` is one object, so a bundler keeps all that any of its
 * functions imports, whichever are called. Null in a bundle, and where `require` cannot load an ES module.
 */
export function loadFontkit(): TableReader | null {
  try {
    const load = globalThis.process.getBuiltinModule("node:module").createRequire(__filename);
    // These leave out its shapers, which are half of its code.
    const { create, registerFormat } = load("fontkit/core") as typeof Core;
    const { TTFFont } = load("fontkit/formats/TTFFont") as typeof Format;
    registerFormat(TTFFont);
    return readerOf((file) => create(file) as Core.Font);
  } catch {
    return null;
  }
}
