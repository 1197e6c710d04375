// Finds fonts for the characters of a text that its first font lacks.
import { characterOf, codePointsOf } from "../layout/characters.ts";
import { clusterTest, distinctClusters, isEmoji } from "../layout/clusters.ts";
import { NO_SCRIPT } from "../layout/scripts.ts";
import type { Family, FontIndex } from "./font-index.ts";
import { usualFamilies } from "./generic-families.ts";
import type { IndexedFont, Kind, Style } from "./indexed-font.ts";
import { bestOf, compareRanks, rankOf, type Wish } from "./matching.ts";
import { keyOf } from "./style-words.ts";

/** What macOS and Windows use for the scripts that their usual fonts lack. */
const FOR_OTHER_SCRIPTS =
  "Segoe UI,Hiragino Sans,PingFang SC,Hiragino Sans GB,Apple SD Gothic Neo,Microsoft YaHei,Yu Gothic,Malgun Gothic,Nirmala UI";
/** Fonts that have a few letters of many scripts, and those whose glyphs are crude. */
const LAST_CHOICES = /math|symbol|music|unifont|dings/;
/** Fonts that claim every character and draw none. */
const PLACEHOLDERS = /lastresort|adobeblank|notdef/;
const ORDERS_KEPT = 32;

/** The lower, the likelier that a family suits a text in a font of the given kind. */
function preferenceOf(index: FontIndex, kind: Kind): (font: IndexedFont) => number {
  const noto = kind === "serif" ? "notoserif" : kind === "monospace" ? "notosansmono" : "notosans";
  const usual = [...usualFamilies(kind), ...usualFamilies("sans-serif"), ...FOR_OTHER_SCRIPTS.split(",")];
  const usualKeys = usual.map(keyOf);
  return (font) => {
    const key = font.familyKey;
    // The digits of an emoji font are not meant to stand alone.
    if (font.hasColor) return index.isRegistered(font) ? 6 : 7;
    if (index.isRegistered(font)) return 0;
    if (LAST_CHOICES.test(key)) return 5;
    // Noto's fonts are made to go together.
    if (key.startsWith(noto)) return font.kind === kind ? 1 : 3;
    if (usualKeys.includes(key)) return 2 + usualKeys.indexOf(key) / usualKeys.length;
    return key.startsWith("notosans") ? 3 : 4;
  };
}

/** Each family's best styles come before the others of any, so that few character maps are read. */
function sortStyles(index: FontIndex, kind: Kind, wish: Wish): Style[] {
  const preference = preferenceOf(index, kind);
  const families = index.families.filter(([{ font }]) => !PLACEHOLDERS.test(font.familyKey));
  const best = families
    .flatMap((styles) => bestOf(styles, wish))
    .map((style) => ({ style, rank: [preference(style.font), ...rankOf(style, wish)] }))
    .sort((a, b) => compareRanks(a.rank, b.rank))
    .map(({ style }) => style);
  return [...new Set(best.concat(...families))];
}

const orders = new WeakMap<FontIndex, Map<string, Style[]>>();

function candidatesFor(index: FontIndex, kind: Kind, { weight, width, slant }: Wish): Style[] {
  const known = orders.get(index) ?? new Map<string, Style[]>();
  const key = [kind, weight, width, slant].join();
  const order = known.get(key) ?? sortStyles(index, kind, { weight, width, slant });
  if (known.size >= ORDERS_KEPT) known.clear();
  orders.set(index, known.set(key, order));
  return order;
}

const hasScript = (cluster: string): boolean => characterOf(codePointsOf(cluster)[0]).script !== NO_SCRIPT;

/** As few styles as cover the text: from the listed families, in order, and then from all others. */
export function fallbacksFor(
  index: FontIndex,
  first: Style,
  listed: readonly Family[],
  wish: Wish,
  text: string,
): Style[] {
  const preferred = listed.flatMap(({ styles }) => bestOf(styles, wish));
  const chosen = [first];

  /** Gives the clusters that no font covers. */
  function cover(clusters: readonly string[], suits: (font: IndexedFont) => boolean = () => true): string[] {
    let left = clusters
      .map((cluster) => ({ cluster, isIn: clusterTest(cluster) }))
      .filter(({ isIn }) => !chosen.some(({ font }) => suits(font) && isIn(font)));
    const take = (style: Style): boolean => {
      const { font } = style;
      if (suits(font) && left.some(({ isIn }) => isIn(font))) {
        chosen.push(style);
        left = left.filter(({ isIn }) => !isIn(font));
      }
      return left.length === 0;
    };
    if (left.length > 0 && !preferred.some(take)) candidatesFor(index, first.font.kind, wish).some(take);
    return left.map(({ cluster }) => cluster);
  }

  const clusters = distinctClusters(text);
  // Letters go first, since the fonts that have them usually have their punctuation.
  const letters = cover(clusters.filter(hasScript));
  const signs = cover(clusters.filter((cluster) => !hasScript(cluster) && !isEmoji(cluster)));
  const emoji = cover(cover(clusters.filter(isEmoji), (font) => font.hasColor));
  // Where no font has a whole cluster, its base is still drawn.
  const bases = [...letters, ...signs, ...emoji].map(codePointsOf).filter(({ length }) => length > 1);
  cover(bases.map(([base]) => String.fromCodePoint(base)));
  return chosen.slice(1);
}
