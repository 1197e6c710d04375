// TypeScript widens `[1, 2]` to `number[]`, and `"mm"` to `string`, as soon as they are kept in a variable. Calls check
// such values as they run, so their declarations take the wide types too.

import ts from "typescript";

/** The options that programs gather in a style. */
const STYLES = ["anchor", "align", "direction", "cap", "joint"];

const membersOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);

/** The array that a tuple, or a list of tuples, becomes in a variable. */
function arrayFor(type: ts.Type, checker: ts.TypeChecker): string | undefined {
  if (!checker.isTupleType(type) && !checker.isArrayType(type)) return undefined;
  const items = checker
    .getTypeArguments(type as ts.TypeReference)
    .map((item) => checker.getNonNullableType(item));
  if (checker.isArrayType(type)) {
    const inner = arrayFor(items[0], checker);
    return inner && `readonly (${inner})[]`;
  }
  const names = new Set(items.map((item) => checker.typeToString(item)));
  return names.size === 1 && (names.has("number") || names.has("boolean"))
    ? `readonly ${[...names][0]}[]`
    : undefined;
}

/** The types to accept beside the declared one, for a parameter or an option of this name. */
export function widerTypes(name: string, type: ts.Type, checker: ts.TypeChecker): string[] {
  const members = membersOf(type);
  const arrays = new Set(members.flatMap((member) => arrayFor(member, checker) ?? []));
  // The intersection keeps the literals in the editor's suggestions.
  const isStyle = STYLES.includes(name) && members.some((member) => member.isStringLiteral());
  return [...arrays, ...(isStyle ? ["(string & {})"] : [])];
}

/** Whether a parameter is an object of options that `Relaxed` has yet to be applied to. */
export function isStrictOptions({ name, type }: ts.ParameterDeclaration, checker: ts.TypeChecker): boolean {
  if (name.getText() !== "options" || !type || ts.isTypeLiteralNode(type)) return false;
  const options = checker.getNonNullableType(checker.getTypeFromTypeNode(type));
  const isGeneric = (type.parent.parent as ts.SignatureDeclaration).typeParameters !== undefined;
  return !isGeneric && options.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Optional);
}
