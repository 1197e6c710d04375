import { ValueError } from "@pillow-ts/core";
import { type Arithmetic, checkMagnitude } from "../scalars.ts";
import type { Comparison, Expression, Link, Prefix } from "./syntax.ts";
import { readToken, syntaxError, type Token } from "./tokens.ts";

const MAX_LENGTH = 100_000;
const MAX_NESTING = 500;

/** Python's operators, from the loosest to the tightest. `not` and the signs have their places too. */
const LEVELS = [
  "if",
  "or",
  "and",
  "not",
  "== != < <= > >=",
  "|",
  "^",
  "&",
  "<< >>",
  "+ -",
  "* / // %",
  "~",
  "**",
  "(",
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((symbols, level) => symbols.split(" ").map((symbol) => [symbol, level])),
);
const levelOf = (symbol: string): number => PRECEDENCE.get(symbol) ?? -1;
const [CONDITIONAL, NOT, COMPARISON, SIGN] = ["if", "not", "==", "~"].map(levelOf);

const CONSTANTS = new Map([
  ["True", true],
  ["False", false],
  ["None", null],
]);
/** Good Python that leads beyond arithmetic. */
const REFUSED = new Set([".", "[", "{", ",", ":=", "@", "lambda", "for", "in", "is", "await", "yield"]);

class Parser {
  readonly #source: string;
  readonly #isKnown: (name: string) => boolean;
  #token: Token;
  #nesting = 0;
  #unknownName?: string;

  constructor(source: string, isKnown: (name: string) => boolean) {
    this.#source = source;
    this.#isKnown = isKnown;
    this.#token = readToken(source, 0);
  }

  parse(): Expression {
    const expression = this.#expression(CONDITIONAL);
    this.#expect("");
    if (this.#unknownName === undefined) return expression;
    throw new ValueError(
      `the expression uses the unknown name '${this.#unknownName}'; pass it in the options to use it`,
    );
  }

  /** An expression whose operators bind at least as tightly as `level`. */
  #expression(level: number): Expression {
    if (++this.#nesting > MAX_NESTING)
      throw new ValueError(`the expression nests deeper than the limit of ${MAX_NESTING}`);
    const first = this.#operand(level);
    const links: Link[] = [];
    for (let link; (link = this.#link(level));) links.push(link);
    let expression: Expression = links.length > 0 ? { kind: "chain", first, links } : first;
    if (level === CONDITIONAL && this.#accept("if")) {
      const condition = this.#expression(CONDITIONAL + 1);
      this.#expect("else");
      expression = {
        kind: "conditional",
        condition,
        ifTrue: expression,
        ifFalse: this.#expression(CONDITIONAL),
      };
    }
    this.#nesting--;
    return expression;
  }

  #operand(level: number): Expression {
    const { kind, text } = this.#token;
    if (text === "+" || text === "-" || text === "~" || (text === "not" && level <= NOT)) {
      const operator = this.#take() as Prefix;
      return { kind: "prefix", operator, operand: this.#expression(operator === "not" ? NOT : SIGN) };
    }
    if (this.#accept("(")) {
      const inner = this.#expression(CONDITIONAL);
      this.#expect(")");
      return inner;
    }
    if (kind === "number") return { kind: "literal", value: this.#number() };
    if (kind === "string") return { kind: "literal", value: this.#take().slice(1, -1) };
    if (kind !== "name" || PRECEDENCE.has(text) || REFUSED.has(text) || text === "else") {
      throw this.#unexpected("a value", text !== "," && text !== ".");
    }
    this.#take();
    const value = CONSTANTS.get(text);
    if (value !== undefined) return { kind: "literal", value };
    if (!this.#isKnown(text)) this.#unknownName ??= text;
    return { kind: "name", name: text };
  }

  #link(lowest: number): Link | null {
    const level = levelOf(this.#token.text);
    if (level < lowest || level === CONDITIONAL || level === NOT || level === SIGN) return null;
    if (level === COMPARISON) {
      const terms: [Comparison, Expression][] = [];
      while (levelOf(this.#token.text) === level)
        terms.push([this.#take() as Comparison, this.#expression(level + 1)]);
      return { kind: "comparisons", terms };
    }
    const operator = this.#take();
    if (operator === "(") return this.#call();
    // A power groups from the right, and its exponent may have a sign.
    const right = this.#expression(operator === "**" ? SIGN : level + 1);
    if (operator === "and" || operator === "or") return { kind: operator, right };
    return { kind: "arithmetic", operator: operator as Arithmetic, right };
  }

  #call(): Link {
    const args: [string | null, Expression][] = [];
    while (!this.#accept(")")) {
      const name = this.#token.kind === "name" && this.#peek().text === "=" ? this.#take() : null;
      if (name !== null) this.#expect("=");
      else if (args.at(-1)?.[0]) throw this.#unexpected("a named argument");
      args.push([name, this.#expression(CONDITIONAL)]);
      if (this.#token.text !== ")") this.#expect(",");
    }
    return { kind: "call", args };
  }

  #number(): bigint | number {
    const text = this.#token.text.replaceAll("_", "");
    if (/^0+[1-9]\d*$/.test(text))
      throw syntaxError("leading zero in an integer", this.#source, this.#token.position);
    this.#take();
    return /^[\d.]*[.e]/i.test(text) ? Number(text) : checkMagnitude(BigInt(text));
  }

  #peek(): Token {
    return readToken(this.#source, this.#token.position + this.#token.text.length);
  }

  #take(): string {
    const { text } = this.#token;
    this.#token = this.#peek();
    return text;
  }

  #accept(text: string): boolean {
    if (this.#token.text !== text) return false;
    this.#take();
    return true;
  }

  #expect(text: string): void {
    if (!this.#accept(text)) throw this.#unexpected(text ? `"${text}"` : "an operator");
  }

  #unexpected(wanted: string, mayBePython = true): Error {
    const { text, position } = this.#token;
    if (!mayBePython || !REFUSED.has(text)) return syntaxError(`expected ${wanted}`, this.#source, position);
    return new ValueError(
      `'${text}' at position ${position + 1} is refused; an expression has only operators and calls`,
    );
  }
}

/** Parses the arithmetic part of Python's expression syntax. Every name in it must be known. */
export function parse(source: string, isKnown: (name: string) => boolean): Expression {
  if (source.length > MAX_LENGTH) {
    throw new ValueError(`the expression has ${source.length} characters, above the limit of ${MAX_LENGTH}`);
  }
  return new Parser(source, isKnown).parse();
}
