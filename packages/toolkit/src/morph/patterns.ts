import { show, ValueError } from "@pillow-ts/core";

/** The entries of a table: one for each 3×3 neighbourhood, whose pixels are bits 0 to 8 in reading order. */
export const LUT_SIZE = 512;
export const CENTRE_BIT = 4;

/** Neighbourhoods whose cells match these nine characters give `result`. */
interface Rule {
  cells: string[];
  result: number;
}

function rearrange({ cells, result }: Rule, sourceOf: (x: number, y: number) => number): Rule {
  return { cells: cells.map((_, i) => cells[sourceOf(i % 3, Math.floor(i / 3))]), result };
}

const turn = (rule: Rule): Rule => rearrange(rule, (x, y) => 3 * (2 - x) + y);
const mirror = (rule: Rule): Rule => rearrange(rule, (x, y) => 3 * y + 2 - x);

function negate({ cells, result }: Rule): Rule {
  return { cells: cells.map((cell) => (cell === "0" ? "1" : cell === "1" ? "0" : cell)), result: 1 - result };
}

function parse(pattern: string): Rule[] {
  // As in Pillow, only the last letter before the colon counts.
  const [, symmetry, grid, result] =
    /(\w):?\s*\(([01.X ]{9,999})\)\s*->\s*([01])/.exec(pattern.replaceAll("\n", "")) ?? [];
  const cells = [...(grid ?? "").replaceAll(" ", "")];
  if (cells.length !== 9) {
    throw new ValueError(`${show(pattern)} cannot be read as a pattern; write it like "4:(... .0. .1.)->1"`);
  }
  const rule = { cells, result: Number(result) };
  if (symmetry === "4") return [rule, turn(rule), turn(turn(rule)), turn(turn(turn(rule)))];
  if (symmetry === "M") return [rule, mirror(rule)];
  return symmetry === "N" ? [rule, negate(rule)] : [rule];
}

/** Writes the results of the patterns into a table. Where several match, the last one wins. */
export function applyPatterns(lut: Uint8Array, patterns: readonly string[]): Uint8Array {
  for (const { cells, result } of patterns.flatMap(parse)) {
    const bitsOf = (wanted: string): number =>
      cells.reduce((bits, cell, i) => (cell === wanted ? bits | (1 << i) : bits), 0);
    const [on, off] = [bitsOf("1"), bitsOf("0")];
    for (let index = 0; index < LUT_SIZE; index++) if ((index & (on | off)) === on) lut[index] = result;
  }
  return lut;
}
