import { host } from "@pillow-ts/core";
import { FontDamage, isDamage } from "../guard.ts";
import { type Container, readContainer } from "../sfnt/container.ts";
import type { FontFileData } from "../sfnt/open.ts";
import { type Directory, Tables } from "../sfnt/tables.ts";

const FROM_END = 2;
const MAX_FONTS_IN_FILE = 256;
/** The largest real ones, the character maps of Chinese fonts, have about 1 MB. */
const MAX_TABLE_BYTES = 8 << 20;
const TABLES_READ = ["name", "OS/2", "fvar", "cmap"];
const REQUIRED_TABLES = ["head", "maxp", "hhea", "hmtx", "cmap", "name"];
const GLYPH_TABLES = ["glyf", "CFF ", "CFF2", "CBDT", "sbix"];

/** A path, or bytes that were registered. */
export type Location = string | FontFileData;

/** A font that could not be drawn at any size must not be found. */
function usableTables(directory: Directory): Tables {
  const tables = new Tables(directory);
  for (const [tag, { length, isCutShort }] of directory) {
    if (isCutShort && tag !== "DSIG") throw new FontDamage(`the file ends within its "${tag}" table`);
    if (length > MAX_TABLE_BYTES && TABLES_READ.includes(tag))
      throw new FontDamage(`its "${tag}" table has ${length} bytes; the limit is ${MAX_TABLE_BYTES}`);
  }
  const missing = REQUIRED_TABLES.find((tag) => !tables.has(tag));
  if (missing) throw new FontDamage(`it has no "${missing}" table`);
  if (!GLYPH_TABLES.some((tag) => tables.has(tag)))
    throw new FontDamage("it has neither TrueType nor PostScript outlines, nor colour pictures");
  return tables;
}

/** Lends the fonts of a file. From disk, only the tables that `work` asks for are read. */
export function withFonts<T>(location: Location, work: (fonts: readonly (() => Tables)[]) => T): T {
  const lend = (fonts: Container): T =>
    work(fonts.slice(0, MAX_FONTS_IN_FILE).map((directory) => () => usableTables(directory())));
  if (typeof location !== "string") return lend(readContainer(location.bytes));
  const file = host.openFile(location);
  try {
    const subarray = (start: number, end: number): Uint8Array => (file.seek(start), file.read(end - start));
    file.seek(0, FROM_END);
    return lend(readContainer({ length: file.tell(), subarray }));
  } finally {
    file.close();
  }
}

/** What `work` gives, or `otherwise` if a font is damaged or its file cannot be read. */
export function unlessDamaged<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch (error) {
    if (isDamage(error)) return otherwise;
    throw error;
  }
}
