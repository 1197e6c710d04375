import type { SizedFace } from "../glyphs/sized-face.ts";
import { clustersOf, clusterTest, hasAll, isEmoji } from "./clusters.ts";

/** A font at one size, and then its fallbacks. */
export interface FontChain {
  readonly fonts: readonly SizedFace[];
  /** Whether every emoji prefers a font with colours, and not only those with U+FE0F. */
  readonly colorsEmoji: boolean;
}

const wantsColor = (text: string, { colorsEmoji }: FontChain): boolean =>
  colorsEmoji ? isEmoji(text) : text.includes("\ufe0f");

const hasColor = ({ face }: SizedFace): boolean =>
  face.tables.has("COLR") || face.strikes.some((s) => s.isColor);

/** The first font that has all of a cluster, or else its base. */
function fontFor(cluster: string, chain: FontChain): SizedFace {
  const { fonts } = chain;
  const isIn = clusterTest(cluster);
  const able = fonts.filter(({ face }) => isIn(face));
  const preferred = wantsColor(cluster, chain) ? able.find(hasColor) : undefined;
  const [base] = cluster;
  return preferred ?? able[0] ?? fonts.find(({ face }) => hasAll(face, base)) ?? fonts[0];
}

/** The font of each character of a text, or null if the first serves for all. */
export function assignFonts(text: string, chain: FontChain): SizedFace[] | null {
  const { fonts } = chain;
  if (fonts.length === 1 || (hasAll(fonts[0].face, text) && !wantsColor(text, chain))) return null;
  const assigned: SizedFace[] = [];
  for (const cluster of clustersOf(text)) {
    const font = fontFor(cluster, chain);
    assigned.push(...Array.from(cluster, () => font));
  }
  return assigned;
}
