import type { Arithmetic } from "../scalars.ts";

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type Prefix = "+" | "-" | "~" | "not";

/** What is done next to the value so far. A list of links keeps `a + b + c + …` flat. */
export type Link =
  | { kind: "arithmetic"; operator: Arithmetic; right: Expression }
  | { kind: "and" | "or"; right: Expression }
  | { kind: "comparisons"; terms: [operator: Comparison, right: Expression][] }
  | { kind: "call"; args: [name: string | null, value: Expression][] };

export type Expression =
  | { kind: "literal"; value: bigint | number | boolean | string | null }
  | { kind: "name"; name: string }
  | { kind: "prefix"; operator: Prefix; operand: Expression }
  | { kind: "chain"; first: Expression; links: Link[] }
  | { kind: "conditional"; condition: Expression; ifTrue: Expression; ifFalse: Expression };
