import type { Family, FontIndex } from "./font-index.ts";
import type { IndexedFont, Kind } from "./indexed-font.ts";
import { keyOf } from "./style-words.ts";

const SANS_SERIF =
  "Helvetica,Arial,Noto Sans,DejaVu Sans,Liberation Sans,Arimo,Roboto,Open Sans,Nimbus Sans,FreeSans";
const SERIF = "Times New Roman,Times,Noto Serif,DejaVu Serif,Liberation Serif,Tinos,Nimbus Roman,FreeSerif";
const MONOSPACE =
  "Menlo,Consolas,DejaVu Sans Mono,Noto Sans Mono,Liberation Mono,Cousine,Courier New,Nimbus Mono PS,FreeMono";
const SYSTEM = `Segoe UI,Helvetica Neue,Adwaita Sans,Cantarell,Ubuntu,${SANS_SERIF}`;

interface Generic {
  /** The usual families on macOS, Windows and Linux, with commas between them. */
  readonly usual: string;
  /** Whether another font will do. */
  readonly accepts: (font: IndexedFont) => boolean;
}

const hasLetters = (font: IndexedFont): boolean => !font.hasColor && font.has(0x61);
const ofKind = (kind: Kind, usual: string): Generic => ({
  usual,
  accepts: (font) => font.kind === kind && hasLetters(font),
});
const only = (usual: string): Generic => ({ usual, accepts: () => false });

const GENERICS = new Map<string, Generic>([
  ["sans-serif", ofKind("sans-serif", SANS_SERIF)],
  ["serif", ofKind("serif", SERIF)],
  ["monospace", ofKind("monospace", MONOSPACE)],
  ["system-ui", ofKind("sans-serif", SYSTEM)],
  ["ui-sans-serif", ofKind("sans-serif", SYSTEM)],
  ["ui-serif", ofKind("serif", SERIF)],
  ["ui-monospace", ofKind("monospace", MONOSPACE)],
  ["ui-rounded", only("SF Pro Rounded,Arial Rounded MT Bold,Nunito")],
  ["cursive", only("Apple Chancery,Comic Sans MS,Comic Neue,Z003")],
  ["fantasy", only("Papyrus,Impact")],
  ["math", only("STIX Two Math,Cambria Math,Latin Modern Math,Noto Sans Math,DejaVu Math TeX Gyre")],
  [
    "emoji",
    {
      usual: "Apple Color Emoji,Segoe UI Emoji,Noto Color Emoji",
      accepts: (font) => font.hasColor && font.has(0x1f600),
    },
  ],
]);

export const isGeneric = (name: string): boolean => GENERICS.has(name.toLowerCase());

export const usualFamilies = (generic: string): string[] => GENERICS.get(generic)?.usual.split(",") ?? [];

/** The families that stand in for a usual one on other systems. */
export const familiesLike = (name: string): string[] =>
  [...GENERICS.keys()].map(usualFamilies).find((names) => names.map(keyOf).includes(keyOf(name))) ?? [];

function firstFamily(index: FontIndex, accepts: Generic["accepts"]): Family | undefined {
  const style = index.styles.find(({ font }) => accepts(font));
  return style && index.family(style.font.family);
}

/** The family that a name stands for, generic or not. */
export function familyNamed(index: FontIndex, name: string): Family | undefined {
  const generic = GENERICS.get(name.toLowerCase());
  if (!generic) return index.family(name);
  for (const usual of generic.usual.split(",")) {
    const family = index.family(usual);
    if (family) return family;
  }
  return firstFamily(index, generic.accepts);
}

/** What a generic family comes to where there is no font of its kind. */
export function anyFamily(index: FontIndex): Family | undefined {
  return familyNamed(index, "sans-serif") ?? firstFamily(index, hasLetters) ?? firstFamily(index, () => true);
}
