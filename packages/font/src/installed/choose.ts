import { show } from "@pillow-ts/core";
import { codePointsOf } from "../layout/characters.ts";
import { FontFileData } from "../sfnt/open.ts";
import { Typeface } from "../typeface.ts";
import { fallbacksFor } from "./fallbacks.ts";
import { unlessDamaged } from "./font-file.ts";
import { FontIndex } from "./font-index.ts";
import { anyFamily, familiesLike, familyNamed, isGeneric } from "./generic-families.ts";
import { FIXED_ONE, type Style } from "./indexed-font.ts";
import { bestOf, weightFor, type Wish } from "./matching.ts";
import { nearestNames } from "./nearest.ts";
import { NORMAL_WEIGHT, NORMAL_WIDTH } from "./style-words.ts";

/** How much of a text decides which of a family's files comes first. */
const SAMPLE_LENGTH = 200;
const SUGGESTIONS = 3;

export interface Request {
  readonly families: readonly string[];
  readonly weight?: number;
  readonly isItalic?: boolean;
  readonly text?: string;
}

function mostCovering(styles: readonly Style[], text: string): Style {
  if (styles.length === 1) return styles[0];
  const sample = codePointsOf(`a${text.slice(0, SAMPLE_LENGTH)}`);
  const counts = styles.map(({ font }) => sample.filter((codePoint) => font.has(codePoint)).length);
  return styles[counts.indexOf(Math.max(...counts))];
}

/** A style for the request, and then those for the rest of its text. Null if no family is installed. */
function chooseStyles(index: FontIndex, request: Request): { styles: Style[]; weight: number } | null {
  const { families, text = "" } = request;
  const listed = families.flatMap((name) => familyNamed(index, name) ?? []);
  const family = listed.at(0) ?? (families.some(isGeneric) ? anyFamily(index) : undefined);
  if (!family) return null;
  const { named } = family;
  const namedSlant = named?.slant === "normal" ? undefined : named?.slant;
  const wish: Wish = {
    weight: request.weight ?? named?.weight ?? NORMAL_WEIGHT,
    width: named?.width ?? NORMAL_WIDTH,
    slant: (request.isItalic ?? namedSlant) ? (namedSlant ?? "italic") : "normal",
    name: named?.name,
  };
  const first = mostCovering(bestOf(family.styles, wish), text);
  const others = text === "" ? [] : fallbacksFor(index, first, listed, wish, text);
  return { styles: [first, ...others], weight: wish.weight };
}

function open(style: Style, weight: number): Typeface {
  const { font, instance } = style;
  const file = typeof font.location === "string" ? FontFileData.at(font.location) : font.location;
  const typeface = Typeface.of(file, font.path, font.index, "");
  const position = font.axes.map((axis, i) =>
    axis === font.weightAxis
      ? Math.round(weightFor(style, weight) * FIXED_ONE)
      : (instance?.position[i] ?? axis.default),
  );
  const isDefault = font.axes.every((axis, i) => position[i] === axis.default);
  return isDefault ? typeface : typeface.at(position, instance?.nameId);
}

/** The installed font for a request, and its fallbacks. A file that fails to open gives way to the next best. */
export function chooseTypefaces(request: Request): Typeface[] | null {
  for (;;) {
    const index = FontIndex.of();
    const choice = chooseStyles(index, request);
    if (!choice) return null;
    const opened = choice.styles.map((style) => unlessDamaged(() => open(style, choice.weight), null));
    if (opened.every((typeface) => typeface !== null)) return opened;
    index.discard(choice.styles[opened.indexOf(null)].font);
  }
}

/** What to do about a family that is not installed. */
export function adviceFor(family: string): string {
  const index = FontIndex.of();
  const names = index.families.map(([{ font }]) => font.family);
  const standIns = familiesLike(family).filter((name) => names.includes(name));
  const nearest = [...new Set([...standIns, ...nearestNames(family, names)])].slice(0, SUGGESTIONS);
  if (nearest.length === 0) return "No fonts are installed or registered; add some with ImageFont.register";
  return `The nearest ${nearest.length > 1 ? "families are" : "family is"} ${nearest.map(show).join(", ")}`;
}
