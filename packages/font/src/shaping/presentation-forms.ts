import { type Character, characterOf } from "../layout/characters.ts";
import type { Face } from "../sfnt/face.ts";

// An Arabic font without joining rules may still have Unicode's presentation forms.

const [TATWEEL, ZERO_WIDTH_JOINER, ZERO_WIDTH_NON_JOINER] = [0x640, 0x200d, 0x200c];
const BLOCKS = [
  [0xfe80, 0xfefc],
  [0xfb50, 0xfbb1],
  [0xfbfc, 0xfbff],
];

let known: Map<string, number[]> | undefined;

/** The isolated, final, initial and medial forms of letters. The first two only, if nothing can follow. */
function formsOf(...letters: number[]): number[] {
  if (!known) {
    known = new Map([TATWEEL, ZERO_WIDTH_JOINER].map((c) => [String.fromCharCode(c), [c, c, c, c]]));
    for (const [first, last] of BLOCKS) {
      for (let form = first; form <= last; form++) {
        const plain = String.fromCharCode(form).normalize("NFKC");
        known.set(plain, [...(known.get(plain) ?? []), form]);
      }
    }
  }
  return known.get(String.fromCodePoint(...letters)) ?? [];
}

const isTransparent = ({ isMark, isInvisible, codePoint }: Character): boolean =>
  isMark || (isInvisible && codePoint !== ZERO_WIDTH_JOINER && codePoint !== ZERO_WIDTH_NON_JOINER);

export function toPresentationForms(text: readonly number[], face: Face): number[] {
  const shaped: (number | null)[] = [...text];
  const letters = text.flatMap((code, at) => (isTransparent(characterOf(code)) ? [] : { at, code }));
  for (let i = 0, joinsBefore = false; i < letters.length; i++) {
    const [{ at, code }, next = { at: -1, code: 0 }] = [letters[i], letters.at(i + 1)];
    const ligature = formsOf(code, next.code).filter((form) => face.glyphFor(form) !== 0);
    const forms = ligature.length === 2 ? ligature : formsOf(code);
    if (forms === ligature) shaped[letters[++i].at] = null;
    const joinsAfter = forms.length === 4 && formsOf(next.code).length > 1;
    const form = forms.at(Number(joinsBefore) + 2 * Number(joinsAfter));
    if (form && face.glyphFor(form) !== 0) shaped[at] = form;
    joinsBefore = joinsAfter;
  }
  return shaped.filter((code) => code !== null);
}
