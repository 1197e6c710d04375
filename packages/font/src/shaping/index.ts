// HarfBuzz's build for the web knows only OpenType's rules. What it leaves out for older fonts is done around it.
import type { SizedFace } from "../glyphs/sized-face.ts";
import type { PlacedGlyph, ShapingOptions } from "../layout/placed-glyph.ts";
import { applyMorx } from "./apple/morx.ts";
import { HarfBuzz } from "./harfbuzz.ts";
import { kernPairs } from "./kerning.ts";
import { stackMarks } from "./marks.ts";
import { toPresentationForms } from "./presentation-forms.ts";
import { type Passage, Shaper } from "./shaper.ts";

/** Scripts whose marks can be placed without knowing their syllables. */
const STACKING_SCRIPTS =
  "Zyyy Zzzz Latn Grek Cyrl Armn Geor Copt Hebr Arab Syrc Thaa Ethi Hani Hira Kana Bopo";

/** Chooses glyphs by other rules than those of "GSUB", if the font needs that. */
function prepare(passage: Passage, { face }: SizedFace, shaper: Shaper, options: ShapingOptions): Passage {
  const { script, direction, start, end } = passage;
  const isApple = face.tables.has("morx") && !face.tables.has("GSUB");
  const lacksJoining =
    script === "Arab" && direction !== "ttb" && !shaper.rules("GSUB", script).features.has("fina");
  if (!isApple && !lacksJoining) return passage;
  const text = passage.line.slice(start, end);
  const line = isApple ? applyMorx(text, face, direction, options.features) : toPresentationForms(text, face);
  return { line, start: 0, end: line.length, script, direction, hasChosenGlyphs: isApple };
}

/** Turns characters into positioned glyphs of one font, in visual order. */
export function shape(passage: Passage, font: SizedFace, options: ShapingOptions): PlacedGlyph[] {
  return HarfBuzz.use((hb) => {
    const { face } = font;
    const { script, direction, line, start, end } = passage;
    const shaper = Shaper.of(hb, face);
    const glyphs = shaper.shape(prepare(passage, font, shaper, options), font, options);
    if (direction === "ttb" || glyphs.length < 2) return glyphs;

    // Hebrew points are better placed by rule than by a table that was made for another script.
    const usesGpos = face.tables.has("GPOS") && (script !== "Hebr" || shaper.rules("GPOS", script).areOwn);
    if (!usesGpos && STACKING_SCRIPTS.includes(script))
      stackMarks(glyphs, line.slice(start, end), direction === "rtl");
    if (face.kerning && !(usesGpos && shaper.rules("GPOS", script).features.has("kern"))) {
      kernPairs(glyphs, direction === "rtl", options.features);
    }
    return glyphs;
  });
}
