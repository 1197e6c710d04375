import { show } from "@pillow-ts/core";

export interface Token {
  readonly kind: "number" | "string" | "name" | "symbol" | "end";
  readonly text: string;
  /** The offset of its first character. */
  readonly position: number;
}

const DIGITS = /\d(?:_?\d)*/.source;
const PATTERNS = {
  number: RegExp(
    `0x(?:_?[\\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|(?:${DIGITS}(?:\\.(?:${DIGITS})?)?|\\.${DIGITS})(?:e[+-]?${DIGITS})?`,
    "iy",
  ),
  string: /'[^'\\\n]*'|"[^"\\\n]*"/y,
  symbol: /\*\*|\/\/|<<|>>|[<>=!:]=|[-+*/%&|^~<>()[\]{},.:=@]/y,
  name: /[a-z_\xaa-\u1fff\u2100-\uffff][\w\xaa-\u1fff\u2100-\uffff]*/iy,
};
const BLANK = /(?:\s|\\\r?\n|#.*)*/y;
const KINDS = ["number", "string", "symbol", "name"] as const;

/** An error that says where in the expression it is. Positions count from 1. */
export function syntaxError(problem: string, source: string, position: number): SyntaxError {
  const rest = position < source.length ? `at ${show(source.slice(position, position + 20))}` : "the end";
  return new SyntaxError(`${problem} at position ${position + 1} of the expression (${rest})`);
}

function matchAt(pattern: RegExp, source: string, position: number): string {
  pattern.lastIndex = position;
  return pattern.exec(source)?.[0] ?? "";
}

/** The token that follows `position`, after any blanks and comments. */
export function readToken(source: string, position: number): Token {
  position += matchAt(BLANK, source, position).length;
  if (position === source.length) return { kind: "end", text: "", position };
  for (const kind of KINDS) {
    const text = matchAt(PATTERNS[kind], source, position);
    if (text) return { kind, text, position };
  }
  const problem = /['"]/.test(source[position]) ? "unclosed or escaped string" : "invalid character";
  throw syntaxError(problem, source, position);
}
