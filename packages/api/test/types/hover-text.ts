import ts from "typescript";

/** What has no members that a program reads or sets by name. */
const ONLY_SHAPES = [
  ts.isTypeAliasDeclaration,
  ts.isTypeParameterDeclaration,
  ts.isUnionTypeNode,
  ts.isTupleTypeNode,
  ts.isExpressionWithTypeArguments,
  ts.isExportDeclaration,
  ts.isImportEqualsDeclaration,
];
/** Tables of which only the keys are public, as strings. */
const ONLY_KEYS = ["SaveOptionsByFormat", "FILTERS", "INTERPOLATIONS", "SCALES"];

const nameOf = (node: ts.Node) => (node as ts.NamedDeclaration).name;
const pathOf = (node: ts.Node): string =>
  [node.parent && pathOf(node.parent), nameOf(node)?.getText()].filter(Boolean).join(".");

/** The options of an object state their own defaults. */
const isPlainOptional = ({ questionToken, name }: ts.ParameterDeclaration) =>
  questionToken !== undefined && ts.isIdentifier(name) && name.text !== "options";
const tagsOf = (symbol: ts.Symbol) =>
  symbol
    .getJsDocTags()
    .map(({ text }) => ts.displayPartsToString(text))
    .join();

/** The functions, classes, constants, properties and options of a file that lack hover text, or its default. */
export function missingHoverText(file: ts.SourceFile, checker: ts.TypeChecker): string[] {
  const missing = new Set<string>();

  function check(node: ts.Node, name: ts.Node) {
    const symbol = checker.getSymbolAtLocation(name)!;
    const doc = ts.displayPartsToString(symbol.getDocumentationComment(checker));
    const isDeprecated = symbol.getJsDocTags().some((tag) => tag.name === "deprecated");
    const isOption =
      ts.isPropertySignature(node) &&
      node.questionToken &&
      /Options$/.test(nameOf(node.parent)?.getText() ?? "");
    const hasOptional = ts.isFunctionLike(node) && node.parameters.some(isPlainOptional);
    if (!doc && !isDeprecated) missing.add(pathOf(node));
    else if ((isOption || hasOptional) && !/default/i.test(doc + tagsOf(symbol)))
      missing.add(`${pathOf(node)}: its default`);
  }

  function visit(node: ts.Node) {
    const name = nameOf(node);
    if (ONLY_SHAPES.some((is) => is(node)) || ONLY_KEYS.includes(name?.getText() ?? "")) return;
    if (name && !ts.isPrivateIdentifier(name) && !ts.isInterfaceDeclaration(node)) check(node, name);
    if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  }

  visit(file);
  return [...missing];
}
