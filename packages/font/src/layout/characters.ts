import { scriptOf } from "./scripts.ts";

export interface Character {
  readonly codePoint: number;
  /** An ISO 15924 code. */
  readonly script: string;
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
    const [text, isAscii] = [String.fromCodePoint(codePoint), codePoint < 128];
    character = {
      codePoint,
      script: scriptOf(text),
      isMark: !isAscii && MARK.test(text),
      isInvisible: !isAscii && INVISIBLE.test(text),
      affectsDirection: !isAscii && DIRECTIONAL.test(text),
    };
    if (known.size >= MAX_KNOWN) known.clear();
    known.set(codePoint, character);
  }
  return character;
}

export function codePointsOf(text: string): number[] {
  const codePoints: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const codePoint = text.codePointAt(at) ?? 0;
    if (codePoint > 0xffff) at++;
    codePoints.push(codePoint);
  }
  return codePoints;
}
