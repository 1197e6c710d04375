import type { SizedFace } from "../glyphs/sized-face.ts";
import { characterOf } from "./characters.ts";

let graphemes: Intl.Segmenter | undefined;

function covers({ face }: SizedFace, text: string): boolean {
  for (const character of text) {
    const codePoint = character.codePointAt(0) ?? 0;
    if (face.glyphFor(codePoint) === 0 && !characterOf(codePoint).isInvisible) return false;
  }
  return true;
}

const hasColor = ({ face }: SizedFace): boolean =>
  face.tables.has("COLR") || face.strikes.some((s) => s.isColor);

/** The first font that has all of a cluster, or else its base. U+FE0F asks for colour. */
function fontFor(cluster: string, fonts: readonly SizedFace[]): SizedFace {
  const spellings = [cluster, cluster.normalize("NFC"), cluster.normalize("NFD")];
  const able = fonts.filter((font) => spellings.some((spelling) => covers(font, spelling)));
  const preferred = cluster.includes("\ufe0f") ? able.find(hasColor) : undefined;
  const [base] = cluster;
  return preferred ?? able[0] ?? fonts.find((font) => covers(font, base)) ?? fonts[0];
}

/** The font of each character of a text, or null if the first serves for all. */
export function assignFonts(text: string, fonts: readonly SizedFace[]): SizedFace[] | null {
  if (fonts.length === 1 || (covers(fonts[0], text) && !text.includes("\ufe0f"))) return null;
  graphemes ??= new Intl.Segmenter(undefined, { granularity: "grapheme" });
  const assigned: SizedFace[] = [];
  // Segmenting takes time in proportion to the whole string for each cluster, so it gets a piece at a time.
  for (const [piece] of text.matchAll(/.{1,200}\S{0,200}/gsu)) {
    for (const { segment } of graphemes.segment(piece)) {
      const font = fontFor(segment, fonts);
      assigned.push(...Array.from(segment, () => font));
    }
  }
  return assigned;
}
