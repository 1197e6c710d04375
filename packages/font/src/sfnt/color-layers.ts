import { lowerBound } from "./reader.ts";
import type { Tables } from "./tables.ts";

const TEXT_COLOR = 0xffff;

export interface ColorLayer {
  readonly id: number;
  /** RGBA from the font's first palette, or null for the colour of the text. */
  readonly color: readonly number[] | null;
}

/** The glyphs that are painted over each other for a glyph in "COLR", version 0. None if it has no colours. */
export function colorLayersOf(tables: Tables, id: number): ColorLayer[] {
  if (!tables.has("COLR") || !tables.has("CPAL")) return [];
  const table = tables.read("COLR", 2);
  const [count, glyphs, layers] = [table.u16(), table.u32(), table.u32()];
  const idAt = (index: number): number => table.seek(glyphs + 6 * index).u16();
  const index = lowerBound(count, id, idAt);
  if (index === count || idAt(index) !== id) return [];
  const [firstLayer, layerCount] = [table.u16(), table.u16()];

  const palettes = tables.read("CPAL", 8);
  const palette = palettes.u32() + 4 * palettes.u16();
  return table.seek(layers + 4 * firstLayer).list(layerCount, () => {
    const [id, entry] = [table.u16(), table.u16()];
    if (entry === TEXT_COLOR) return { id, color: null };
    const [blue, green, red, alpha] = palettes.seek(palette + 4 * entry).take(4);
    return { id, color: [red, green, blue, alpha] };
  });
}
