import { show, warn } from "@pillow-ts/core";
import { familyAndStyle } from "../sfnt/names.ts";
import type { Tables } from "../sfnt/tables.ts";

/** Says that a glyph gets its plain outline, which in an emoji font is blank. */
export function warnUndrawn(tables: Tables, tag: string, reason: string): void {
  const [family] = familyAndStyle(tables);
  const font = family === null ? "a font" : `the font ${show(family)}`;
  warn(`cannot draw a glyph from the "${tag}" table of ${font}, so it is plain or blank: ${reason}`);
}

export function warnIfSvg(tables: Tables, id: number): void {
  if (!tables.has("SVG ")) return;
  const data = tables.read("SVG ", 2);
  for (let left = data.seek(data.u32()).u16(); left > 0; left--, data.skip(8)) {
    const [first, last] = [data.u16(), data.u16()];
    if (id < first || id > last) continue;
    return warnUndrawn(tables, "SVG ", 'SVG is not supported; use a build with "COLR", "CBDT" or "sbix"');
  }
}
