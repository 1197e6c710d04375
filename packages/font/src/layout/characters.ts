import { type KitScript, shapingParts } from "../sfnt/fontkit.ts";

export const NO_SCRIPT = "zzzz";

export interface Character {
  readonly codePoint: number;
  /** `NO_SCRIPT` for digits, punctuation and marks, which take that of their neighbours. */
  readonly script: KitScript;
  readonly isMark: boolean;
  /** It is not drawn, as with joiners and direction marks. */
  readonly isInvisible: boolean;
  /** It may make some of the line run from right to left. */
  readonly affectsDirection: boolean;
}

const MARK = /\p{M}/u;
/** Hangul fillers are ignorable too, but fonts rely on drawing them. */
const INVISIBLE = /(?![\u115f\u1160\u3164\uffa0])\p{Default_Ignorable_Code_Point}/u;
const DIRECTIONAL =
  /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefe\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

const MAX_KNOWN = 20_000;
const known = new Map<number, Character>();

export function characterOf(codePoint: number): Character {
  let character = known.get(codePoint);
  if (!character) {
    const text = String.fromCodePoint(codePoint);
    character = {
      codePoint,
      // fontkit has no tag for the newest scripts.
      script: shapingParts().forCodePoints([codePoint]) ?? "DFLT",
      isMark: MARK.test(text),
      isInvisible: INVISIBLE.test(text),
      affectsDirection: DIRECTIONAL.test(text),
    };
    if (known.size >= MAX_KNOWN) known.clear();
    known.set(codePoint, character);
  }
  return character;
}

export function charactersOf(text: string): Character[] {
  const characters: Character[] = [];
  for (let at = 0; at < text.length; at++) {
    const codePoint = text.codePointAt(at) ?? 0;
    if (codePoint > 0xffff) at++;
    characters.push(characterOf(codePoint));
  }
  return characters;
}

export function isVariationSelector(codePoint: number): boolean {
  return (codePoint >= 0xfe00 && codePoint <= 0xfe0f) || (codePoint >= 0xe0100 && codePoint <= 0xe01ef);
}
