import { keyOf } from "./style-words.ts";

/** More of a name adds nothing but time. */
const COMPARED_LETTERS = 64;

/** The fewest edits that turn `part` into some stretch of `whole` (Sellers, 1980). */
function editsToFit(part: string, whole: string): number {
  let row = new Array<number>(whole.length + 1).fill(0);
  for (let i = 0; i < part.length; i++) {
    const above = row;
    row = [i + 1];
    for (let j = 0; j < whole.length; j++)
      row.push(Math.min(above[j] + Number(part[i] !== whole[j]), above[j + 1] + 1, row[j] + 1));
  }
  return Math.min(...row);
}

/** Names in the order of how near they come to one that was misspelt, cut short, or given with more words. */
export function nearestNames(wanted: string, names: readonly string[]): string[] {
  const key = keyOf(wanted).slice(0, COMPARED_LETTERS);
  return names
    .map((name) => {
      const other = keyOf(name);
      return { name, edits: editsToFit(key, other), excess: Math.abs(other.length - key.length) };
    })
    .sort((a, b) => a.edits - b.edits || a.excess - b.excess)
    .map(({ name }) => name);
}
