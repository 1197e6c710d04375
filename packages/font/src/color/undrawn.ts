import { show, warn } from "@pillow-ts/core";
import { familyAndStyle } from "../sfnt/names.ts";
import type { Tables } from "../sfnt/tables.ts";

/** Says that a glyph gets its plain outline, which in an emoji font is blank. */
export function warnUndrawn(tables: Tables, tag: string, reason: string): void {
  const [family] = familyAndStyle(tables);
  const font = family === null ? "a font" : `the font ${show(family)}`;
  warn(`cannot draw a glyph from the "${tag}" table of ${font}, so it is plain or blank: ${reason}`);
}
