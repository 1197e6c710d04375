// A cluster is what a reader takes for one character, such as a letter with its accents or an emoji sequence.
import { characterOf, codePointsOf } from "./characters.ts";

/** U+FE0F asks for an emoji, and U+FE0E for a plain sign. */
const EMOJI = /\ufe0f|\u20e3|\p{Emoji_Presentation}(?!\ufe0e)/u;

let graphemes: Intl.Segmenter | undefined;

export interface Repertoire {
  has(codePoint: number): boolean;
}

export function* clustersOf(text: string): Generator<string> {
  graphemes ??= new Intl.Segmenter(undefined, { granularity: "grapheme" });
  // Segmenting takes time in proportion to the whole string for each cluster, so it gets a piece at a time.
  for (const [piece] of text.matchAll(/.{1,200}\S{0,200}/gsu))
    for (const { segment } of graphemes.segment(piece)) yield segment;
}

/** Whether some of a text is meant to be in colour. */
export const isEmoji = (text: string): boolean => EMOJI.test(text);

export function hasAll(font: Repertoire, text: string): boolean {
  for (const character of text) {
    const codePoint = character.codePointAt(0) ?? 0;
    if (!font.has(codePoint) && !characterOf(codePoint).isInvisible) return false;
  }
  return true;
}

/** A test of whether a font has a cluster as it is written, composed or decomposed. */
export function clusterTest(cluster: string): (font: Repertoire) => boolean {
  const spellings = Array.from(
    new Set([cluster, cluster.normalize("NFC"), cluster.normalize("NFD")]),
    (spelling) => codePointsOf(spelling).filter((codePoint) => !characterOf(codePoint).isInvisible),
  );
  return (font) => spellings.some((spelling) => spelling.every((codePoint) => font.has(codePoint)));
}

/** Each once, without line breaks and other controls. */
export const distinctClusters = (text: string): string[] => [
  ...new Set(clustersOf(text.replace(/\p{Cc}/gu, ""))),
];
