import { mulDiv, mulFixed } from "@pillow-ts/raster";
import { MONOCHROME, type SizedFace } from "../glyphs/sized-face.ts";
import { codePointsOf } from "./characters.ts";
import { assignFonts, type FontChain } from "./fallback.ts";
import type { PlacedGlyph } from "./placed-glyph.ts";

/** Kerning is weakened below this size, where rounding would exaggerate it. */
const FULL_KERNING_PPEM = 25;

function kerningInPixels({ face, scale, ppem }: SizedFace, left: number, right: number): number {
  const kerning = mulFixed(face.kerning?.(left, right) ?? 0, scale);
  return Math.round(mulDiv(kerning, Math.min(ppem, FULL_KERNING_PPEM), FULL_KERNING_PPEM) / 64);
}

/** Gives an advance in 26.6 that replaces that of the first font, or null. */
export type AdvanceRule = (font: SizedFace, codePoint: number, isMonochrome: boolean) => number | null;

/** One glyph for each character, from left to right, with hinted advances. */
export function layOutBasic(
  text: string,
  chain: FontChain,
  style: number,
  rule?: AdvanceRule,
): PlacedGlyph[] {
  const { fonts } = chain;
  const assigned = assignFonts(text, chain);
  const line: PlacedGlyph[] = [];
  for (const codePoint of codePointsOf(text)) {
    const font = assigned?.[line.length] ?? fonts[0];
    const id = font.face.glyphFor(codePoint);
    const before = line.length > 0 ? line[line.length - 1] : null;
    // Pillow adds these pixels to an advance that counts 64ths, and its lengths show it.
    if (font.face.kerning && id && before?.id && before.font === font)
      before.xAdvance += kerningInPixels(font, before.id, id);
    const ruled = font === fonts[0] ? rule?.(font, codePoint, style === MONOCHROME) : null;
    const xAdvance = ruled ?? font.glyph(id, style).advance;
    line.push({ font, id, cluster: line.length, xAdvance, yAdvance: 0, xOffset: 0, yOffset: 0 });
  }
  return line;
}
