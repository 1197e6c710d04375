import ts from "typescript";

const FORMAT: ts.TypeFormatFlags =
  ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const MAX_TYPE_LENGTH = 140;

export interface Parameter {
  name: string;
  type: string;
  optional: boolean;
  byNameOnly?: boolean;
  doc: string;
}

/** Reads documentation and types from the compiler. */
export class Describer {
  readonly checker: ts.TypeChecker;

  constructor(checker: ts.TypeChecker) {
    this.checker = checker;
  }

  doc(documented: ts.Symbol | ts.Signature): string {
    const text = ts.displayPartsToString(documented.getDocumentationComment(this.checker));
    const deprecated = documented.getJsDocTags().find(({ name }) => name === "deprecated");
    return `${text}${deprecated ? ` **Deprecated.** ${ts.displayPartsToString(deprecated.text)}` : ""}`
      .replace(/\s+/g, " ")
      .trim();
  }

  type(type: ts.Type): string {
    return shorten(this.checker.typeToString(type, undefined, FORMAT));
  }

  /** The type as it was written where possible, since that keeps names such as `Color`. */
  typeOf(symbol: ts.Symbol): string {
    const written = (symbol.declarations?.[0] as ts.PropertySignature | undefined)?.type?.getText();
    const isPlain = written && !/typeof|keyof|\/\*|^(RawMode|File)$/.test(written);
    return isPlain
      ? shorten(written.replace(/\b[a-z]\w*\./g, ""))
      : this.type(this.checker.getTypeOfSymbol(symbol));
  }

  member(symbol: ts.Symbol): Parameter {
    const declaration = symbol.declarations?.[0] as ts.ParameterDeclaration | undefined;
    const optional = Boolean(
      symbol.flags & ts.SymbolFlags.Optional || declaration?.questionToken || declaration?.initializer,
    );
    return { name: symbol.name, type: this.typeOf(symbol), optional, doc: this.doc(symbol) };
  }

  parameters(signature: ts.Signature): Parameter[] {
    return signature.parameters.flatMap((symbol) => {
      const isRest = (symbol.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken;
      if (!isRest) return this.member(symbol);
      return (
        this.#expandArgs(this.checker.getTypeOfSymbol(symbol)) ?? {
          ...this.member(symbol),
          name: `...${symbol.name}`,
        }
      );
    });
  }

  /** `Args` is a union of ever longer tuples. The name that drops out of each one's options is next by position. */
  #expandArgs(type: ts.Type): Parameter[] | null {
    const { checker } = this;
    const tuples = (type.isUnion() ? type.types : [type])
      .map((tuple) => (checker.isTupleType(tuple) ? checker.getTypeArguments(tuple as ts.TypeReference) : []))
      .sort((a, b) => a.length - b.length);
    if (tuples.some((elements, i) => elements.length !== i + 1)) return null;
    const remaining = tuples.map((elements) =>
      checker.getPropertiesOfType(checker.getNonNullableType(elements[elements.length - 1])),
    );
    if (remaining[0].length !== remaining[remaining.length - 1].length + remaining.length - 1) return null;
    const stays = ({ name }: ts.Symbol): number =>
      remaining.filter((names) => names.some((other) => other.name === name)).length;
    return remaining[0]
      .toSorted((a, b) => stays(a) - stays(b))
      .map((symbol) => ({ ...this.member(symbol), byNameOnly: stays(symbol) === remaining.length }));
  }
}

function shorten(type: string): string {
  const line = type
    .replace(/import\("[^"]*\/([^"/]+)"\)/g, "$1")
    .replace(/\s+/g, " ")
    .replace(/ \| undefined|<ArrayBuffer(Like)?>|^\| /g, "");
  return line.length > MAX_TYPE_LENGTH ? `${line.slice(0, MAX_TYPE_LENGTH)}…` : line;
}
