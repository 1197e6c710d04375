// File patterns have `*`, `**`, `?`, `[…]` and `{a,b}`. Every other letter stands for itself. Libraries for this read
// parentheses, `!` and `|` as well, resolve `..` by its spelling, and pass over a folder that they cannot read.

import { sep } from "node:path";

/** A letter after a backslash, a class such as `[!a-z]`, or any one letter. */
const TOKEN = /\\[^\p{L}\p{N}]|\[[!^]?.[^\]]*\]|./gsu;
/** Innermost braces that hold a comma. */
const CHOICE = /(?<!\\)\{([^{}]*,[^{}]*)\}/;

export const isPattern = (text: string): boolean => /[*?]|\[.+\]/s.test(text) || CHOICE.test(text);

/** The patterns without braces that one with braces stands for. */
export function alternativesOf(pattern: string): string[] {
  const choice = CHOICE.exec(pattern);
  if (!choice) return [pattern];
  const all = choice[1].split(",").flatMap((option) => alternativesOf(pattern.replace(CHOICE, () => option)));
  return [...new Set(all)];
}

const codeOf = (letter: string): number => letter.codePointAt(0) ?? 0;
const literal = (letter: string): string => `\\u{${codeOf(letter).toString(16)}}`;

function classOf(token: string): string {
  const isNegated = /^\[[!^].+\]/s.test(token);
  const members = token
    .slice(isNegated ? 2 : 1, -1)
    .replace(/(.)(?:-(.))?/gsu, (_, low: string, high: string = low) =>
      codeOf(low) <= codeOf(high) ? `${literal(low)}-${literal(high)}` : "",
    );
  return `[${isNegated ? "^" : ""}${members}]`;
}

function sourceOf(token: string): string {
  if (token === "*") return ".*";
  if (token === "?") return ".";
  if (/^\[./s.test(token)) return classOf(token);
  return literal(token.replace(/^\\(?=.)/s, ""));
}

/** Matches the names that one part of a pattern, between slashes, stands for. */
export function matcherOf(part: string): RegExp {
  return new RegExp(`^${part.replace(/\*+/g, "*").replace(TOKEN, sourceOf)}$`, sep === "/" ? "su" : "isu");
}
