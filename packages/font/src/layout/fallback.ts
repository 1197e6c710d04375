import type { SizedFace } from "../glyphs/sized-face.ts";
import { clustersOf, clusterTest, hasAll, isEmoji } from "./clusters.ts";

const hasColor = ({ face }: SizedFace): boolean =>
  face.tables.has("COLR") || face.strikes.some((s) => s.isColor);

/** The first font that has all of a cluster, or else its base. An emoji prefers one with colours. */
function fontFor(cluster: string, fonts: readonly SizedFace[]): SizedFace {
  const isIn = clusterTest(cluster);
  const able = fonts.filter(({ face }) => isIn(face));
  const preferred = isEmoji(cluster) ? able.find(hasColor) : undefined;
  const [base] = cluster;
  return preferred ?? able[0] ?? fonts.find(({ face }) => hasAll(face, base)) ?? fonts[0];
}

/** The font of each character of a text, or null if the first serves for all. */
export function assignFonts(text: string, fonts: readonly SizedFace[]): SizedFace[] | null {
  if (fonts.length === 1 || (hasAll(fonts[0].face, text) && !isEmoji(text))) return null;
  const assigned: SizedFace[] = [];
  for (const cluster of clustersOf(text)) {
    const font = fontFor(cluster, fonts);
    assigned.push(...Array.from(cluster, () => font));
  }
  return assigned;
}
