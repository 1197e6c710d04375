// Spells out `Args<Options, Names>`, whose recursion can give its parameters neither names nor documentation.

import ts from "typescript";
import { block, documented, pascalCase, unnumbered } from "./syntax.ts";
import { widerTypes } from "./widening.ts";

interface Member {
  name: string;
  type: string;
  wider: string[];
  optional: boolean;
  doc: string;
}

/** The parameters that stand for one `Args`. */
export interface Spelling {
  /** With the types of the source. */
  exact: string[];
  wide: string[];
  tags: string[];
}

const RESERVED = ["new", "enum", "default", "function", "class"];
const parameterName = (name: string): string => (RESERVED.includes(name) ? `${name}_` : name);

const property = ({ name, type, wider, optional }: Member): string =>
  `${name}${optional ? "?" : ""}: ${[type, ...wider, ...(optional ? ["undefined"] : [])].join(" | ")};`;

export class CallingRule {
  readonly #checker: ts.TypeChecker;
  /** The name of each interface so far, by its text. */
  readonly #names = new Map<string, string>();
  readonly #fresh: string[] = [];

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  /** The interfaces that the spellings since the last call refer to. */
  takeInterfaces(): string[] {
    return this.#fresh.splice(0);
  }

  /** Null unless the parameter is `...args: Args<…>`, directly or through aliases. */
  spell(parameter: ts.ParameterDeclaration, callName: string): Spelling | null {
    const [options, names] = (parameter.dotDotDotToken && this.#argumentsOfArgs(parameter.type)) || [];
    if (!options) return null;
    const members = this.#checker
      .getTypeFromTypeNode(options)
      .getProperties()
      .map((symbol) => this.#member(symbol));
    const positional = this.#checker
      .getTypeArguments(this.#checker.getTypeFromTypeNode(names) as ts.TypeReference)
      .flatMap((name) => members.filter((member) => member.name === (name as ts.StringLiteralType).value));

    const written = unnumbered(options.getText());
    const stem = /^\w+Options$/.test(written) ? written.slice(0, -"Options".length) : pascalCase(callName);
    const optional = members.filter((member) => member.optional);
    const rest = optional.length > 0 ? this.#declare(`${stem}Options`, optional) : null;
    /** The object that ends a call after `count` arguments. It has the required ones that are still to come. */
    const byName = (count: number): string | null => {
      const missing = members.filter(
        (member) => !member.optional && !positional.slice(0, count).includes(member),
      );
      if (missing.length === 0) return rest;
      return this.#declare(`${stem}${count > 0 ? pascalCase(missing[0].name) : ""}Arguments`, missing, rest);
    };

    const required = positional.findLastIndex((member) => !member.optional) + 1;
    const spell = (isWide: boolean): string[] => {
      const list = positional.map(({ name, type, wider }, i) => {
        const types = [
          type,
          ...(isWide ? wider : []),
          ...(i >= required - 1 ? [byName(i) ?? []] : []),
        ].flat();
        const isOptional = i >= required;
        // Unlike a parameter, an optional member of a tuple does not take `undefined` by itself.
        if (isOptional && required > 1) types.push("undefined");
        return `${parameterName(name)}${isOptional ? "?" : ""}: ${types.join(" | ")}`;
      });
      const last = byName(positional.length);
      if (last) list.push(`options${last === rest ? "?" : ""}: ${last}`);
      // With nothing left to name, an empty object is still allowed.
      else if (!isWide) list.push("options?: object");
      if (required <= 1) return list;
      // One list cannot say that the second argument is required unless the first is an object.
      const shorter = Array.from({ length: required - 1 }, (_, i) => [
        ...list.slice(0, i),
        `options: ${byName(i)}`,
      ]);
      return [`...args: ${[list, ...shorter].map((items) => `[${items.join(", ")}]`).join(" | ")}`];
    };

    const tags = positional.map(({ name, doc }) => `@param ${parameterName(name)} ${doc}`.trim());
    if (rest) tags.push("@param options Arguments by name. This object can end the call at any position.");
    return { exact: spell(false), wide: spell(true), tags };
  }

  #argumentsOfArgs(node: ts.TypeNode | undefined): readonly ts.TypeNode[] | undefined {
    if (!node || !ts.isTypeReferenceNode(node)) return undefined;
    if (node.typeName.getText() === "Args") return node.typeArguments;
    const alias = this.#checker
      .getSymbolAtLocation(node.typeName)
      ?.declarations?.find(ts.isTypeAliasDeclaration);
    return this.#argumentsOfArgs(alias?.type);
  }

  #member(symbol: ts.Symbol): Member {
    const checker = this.#checker;
    const type = checker.getTypeOfSymbol(symbol);
    const node = (symbol.declarations?.[0] as ts.PropertySignature).type as ts.TypeNode;
    // The written type keeps names such as `Color`, unless it only stands for another.
    const isIndirect =
      checker.getTypeFromTypeNode(node).isTypeParameter() || /keyof|\["/.test(node.getText());
    const text = isIndirect
      ? checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation).replace(" | undefined", "")
      : node.getText();
    return {
      name: symbol.name,
      type: ts.isFunctionTypeNode(node) ? `(${text})` : text,
      wider: widerTypes(symbol.name, type, checker),
      optional: Boolean(symbol.flags & ts.SymbolFlags.Optional),
      doc: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    };
  }

  /** Numbers the interface as the bundler would. `names.ts` then finds it a name. */
  #declare(name: string, members: readonly Member[], base: string | null = null): string {
    const heritage = base ? ` extends ${base}` : "";
    const body = block(
      heritage,
      members.map((member) => documented(member.doc, property(member))),
    );
    let numbered = this.#names.get(body);
    if (!numbered) {
      this.#names.set(body, (numbered = `${name}$${1000 + this.#names.size}`));
      this.#fresh.push(
        documented("Arguments by name, in an object that ends a call.", `interface ${numbered}${body}`),
      );
    }
    return numbered;
  }
}
