import type { SizedFace } from "../glyphs/sized-face.ts";
import { levelsOf, reorder } from "./bidi.ts";
import { type Character, characterOf } from "./characters.ts";
import { assignFonts, type FontChain } from "./fallback.ts";
import type { Direction } from "./placed-glyph.ts";
import { NO_SCRIPT } from "./scripts.ts";

/** Characters in one font, one script and one direction, in the order of the text. */
export interface Run {
  readonly start: number;
  end: number;
  readonly font: SizedFace;
  readonly script: string;
  /** Odd from right to left. */
  readonly level: number;
}

/**
 * Shaping a run can take time in proportion to the square of its length. One longer than this ends at
 * the next space, or at twice this length.
 */
const LONG_RUN = 1024;

function isFull({ start, end }: Run, line: readonly number[]): boolean {
  return end - start >= 2 * LONG_RUN || (end - start >= LONG_RUN && line[end - 1] === 0x20);
}

/** Each opening bracket, and its closing one after it. */
const BRACKETS = "()<>[]{}«»‘’“”‹›〈〉《》「」『』【】〔〕〖〗〘〙〚〛";

/** A character without a script takes the one before it; a closing bracket, that of its partner. */
function scriptsOf(characters: readonly Character[], first: string): string[] {
  const open: { bracket: number; script: string }[] = [];
  let current: string | null = null;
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
export function runsOf(
  text: string,
  line: readonly number[],
  chain: FontChain,
  direction: Direction | null,
): Run[] {
  const characters = line.map(characterOf);
  let [first, isMixed, needsBidi]: [string, boolean, boolean] = [NO_SCRIPT, false, direction === "rtl"];
  for (const { script, affectsDirection } of characters) {
    if (first === NO_SCRIPT) first = script;
    else if (script !== first && script !== NO_SCRIPT) isMixed = true;
    needsBidi ||= affectsDirection;
  }
  const scripts = isMixed ? scriptsOf(characters, first) : null;
  const levels = needsBidi && direction !== "ttb" ? levelsOf(characters, direction) : null;
  const { fonts } = chain;
  const assigned = assignFonts(text, chain);
  if (!scripts && !levels && !assigned && characters.length <= LONG_RUN)
    return [{ start: 0, end: line.length, font: fonts[0], script: first, level: 0 }];

  const runs: Run[] = [];
  for (let i = 0; i < line.length; i++) {
    const [font, script, level] = [assigned?.[i] ?? fonts[0], scripts?.[i] ?? first, levels?.[i] ?? 0];
    const run = runs.at(-1);
    if (run?.font === font && run.script === script && run.level === level && !isFull(run, line)) run.end++;
    else runs.push({ start: i, end: i + 1, font, script, level });
  }
  return reorder(runs);
}
