// File patterns have `*`, `**`, `?`, `[…]`, `{a,b}` and `{1..9}`. Every other letter stands for itself. Libraries for this
// read parentheses, `!` and `|` as well, resolve `..` by its spelling, and pass over a folder that they cannot read.

import { sep } from "node:path";

const RANGE = /\{(?:(\d{1,5})\.\.(\d{1,5})|([a-zA-Z])\.\.([a-zA-Z]))\}/;
/** A letter after a backslash, a class such as `[!a-z]`, a range, or any one letter. */
const TOKEN = new RegExp(
  String.raw`\\[^\p{L}\p{N}]|\[[!^]?(?:\[:\w+:\]|.)(?:\[:\w+:\]|[^\]])*\]|${RANGE.source}|.`,
  "gsu",
);
/** Innermost braces that hold a comma. */
const CHOICE = /(?<!\\)\{((?:[^{},]|\{[^{},]*\})*,(?:[^{}]|\{[^{},]*\})*)\}/;
const NAMED_CLASSES = new Map(
  Object.entries({
    "[:alnum:]": "a-zA-Z0-9",
    "[:alpha:]": "a-zA-Z",
    "[:ascii:]": "\0-\x7f",
    "[:blank:]": " \t",
    "[:cntrl:]": "\0-\x1f\x7f",
    "[:digit:]": "0-9",
    "[:graph:]": "!-~",
    "[:lower:]": "a-z",
    "[:print:]": " -~",
    "[:punct:]": "!-/:-@[-`{-~",
    "[:space:]": " \t-\r",
    "[:upper:]": "A-Z",
    "[:word:]": "a-zA-Z0-9_",
    "[:xdigit:]": "a-fA-F0-9",
  }),
);

export const isPattern = (text: string): boolean =>
  /[*?]|\[.+\]/s.test(text) || CHOICE.test(text) || RANGE.test(text);

/** The patterns without choices that one with choices stands for. */
export function alternativesOf(pattern: string): string[] {
  const choice = CHOICE.exec(pattern);
  if (!choice) return [pattern];
  const all = choice[1].split(",").flatMap((option) => alternativesOf(pattern.replace(CHOICE, () => option)));
  return [...new Set(all)];
}

const codeOf = (letter: string): number => letter.codePointAt(0) ?? 0;
const literal = (letter: string): string => `\\u{${codeOf(letter).toString(16)}}`;

const spelt = (text: string): string => text.replace(/./gsu, literal);

function classOf(token: string): string {
  const isNegated = /^\[[!^].+\]/s.test(token);
  const members = token
    .slice(isNegated ? 2 : 1, -1)
    .replace(/\[:\w+:\]/g, (name) => NAMED_CLASSES.get(name) ?? "")
    .replace(/(.)(?:-(.))?/gsu, (_, low: string, high: string = low) =>
      codeOf(low) <= codeOf(high) ? `${literal(low)}-${literal(high)}` : "",
    );
  return `[${isNegated ? "^" : ""}${members}]`;
}

/** As in a shell, it may run backwards, and a leading zero pads every number. */
function rangeOf(token: string): string {
  const ends = token.slice(1, -1).split("..");
  if (/\D/.test(ends[0])) return `[${ends.sort().join("-")}]`;
  const width = ends.some((end) => /^0./.test(end)) ? Math.max(...ends.map((end) => end.length)) : 0;
  const [low, high] = ends.map(Number).sort((a, b) => a - b);
  return Array.from({ length: high - low + 1 }, (_, i) => String(low + i).padStart(width, "0")).join("|");
}

function sourceOf(token: string, isPlain: boolean): string {
  if (token === "*") return ".*";
  if (token === "?") return ".";
  if (isPlain || !/^[[{]./s.test(token)) return spelt(token.replace(/^\\(?=.)/s, ""));
  return `(?:${spelt(token)}|${token.startsWith("[") ? classOf(token) : rangeOf(token)})`;
}

/** What one part of a pattern, between slashes, stands for. Names that have its very brackets come first. */
export function matchesOf<Entry extends { leaf: string }>(part: string, entries: readonly Entry[]): Entry[] {
  function select(isPlain: boolean): Entry[] {
    const source = part.replace(/\*+/g, "*").replace(TOKEN, (token) => sourceOf(token, isPlain));
    const matcher = new RegExp(`^${source}$`, sep === "/" ? "su" : "isu");
    return entries.filter(({ leaf }) => matcher.test(leaf));
  }
  const plain = select(true);
  return plain.length > 0 ? plain : select(false);
}
