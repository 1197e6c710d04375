import type { SizedFace } from "../glyphs/sized-face.ts";
import type { KitScript } from "../sfnt/fontkit.ts";
import { levelsOf, reorder } from "./bidi.ts";
import { type Character, charactersOf, NO_SCRIPT } from "./characters.ts";
import { assignFonts } from "./fallback.ts";
import type { Direction } from "./placed-glyph.ts";

/** Characters in one font, one script and one direction, in the order of the text. */
export interface Run {
  readonly characters: readonly Character[];
  readonly font: SizedFace;
  readonly script: KitScript;
  /** Odd from right to left. */
  readonly level: number;
}

/**
 * Shaping a run can take time in proportion to the square of its length. One longer than this ends at
 * the next space, or at twice this length.
 */
const LONG_RUN = 1024;

function isFull({ characters }: Run): boolean {
  const { length } = characters;
  return length >= 2 * LONG_RUN || (length >= LONG_RUN && characters[length - 1].codePoint === 0x20);
}

/** Each opening bracket, and its closing one after it. */
const BRACKETS = "()<>[]{}«»‘’“”‹›〈〉《》「」『』【】〔〕〖〗〘〙〚〛";

/** A character without a script takes the one before it; a closing bracket, that of its partner. */
function scriptsOf(characters: readonly Character[], first: KitScript): KitScript[] {
  const open: { bracket: number; script: KitScript }[] = [];
  let current: KitScript | null = null;
  return characters.map(({ script, codePoint }) => {
    if (script !== NO_SCRIPT) return (current = script);
    if (current === null) return first;
    const bracket = BRACKETS.indexOf(String.fromCodePoint(codePoint));
    if (bracket % 2 === 0) open.push({ bracket, script: current });
    else if (bracket > 0) {
      while (open.length > 0 && open[open.length - 1].bracket !== bracket - 1) open.pop();
      current = open.at(-1)?.script ?? current;
    }
    return current;
  });
}

/** Cuts a line into what can be shaped in one piece, in visual order. */
export function runsOf(text: string, fonts: readonly SizedFace[], direction: Direction | null): Run[] {
  const characters = charactersOf(text);
  let [first, isMixed, needsBidi]: [KitScript, boolean, boolean] = [NO_SCRIPT, false, direction === "rtl"];
  for (const { script, affectsDirection } of characters) {
    if (first === NO_SCRIPT) first = script;
    else if (script !== first && script !== NO_SCRIPT) isMixed = true;
    needsBidi ||= affectsDirection;
  }
  const scripts = isMixed ? scriptsOf(characters, first) : null;
  const levels = needsBidi && direction !== "ttb" ? levelsOf(characters, direction) : null;
  const assigned = assignFonts(text, fonts);
  if (!scripts && !levels && !assigned && characters.length <= LONG_RUN)
    return [{ characters, font: fonts[0], script: first, level: 0 }];

  const runs: (Run & { characters: Character[] })[] = [];
  characters.forEach((character, i) => {
    const [font, script, level] = [assigned?.[i] ?? fonts[0], scripts?.[i] ?? first, levels?.[i] ?? 0];
    const run = runs.at(-1);
    if (run?.font === font && run.script === script && run.level === level && !isFull(run))
      run.characters.push(character);
    else runs.push({ characters: [character], font, script, level });
  });
  return reorder(runs);
}
