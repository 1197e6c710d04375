// A module with settings, such as `ImageFile`, is an object in the source, with a namespace of types beside it. Declared
// as one namespace, its classes have names that an editor can show and that users' own declarations can refer to.

import ts from "typescript";
import * as syntax from "./syntax.ts";

const { block, docOf, documented, nameOf } = syntax;

const declarationsOf = (name: string, file: ts.SourceFile): ts.Statement[] =>
  file.statements.filter((statement) => nameOf(statement)?.text === name);

/** The declarations that a member such as `load: typeof load` stands for. */
const targetsOf = ({ type }: ts.PropertySignature): ts.Statement[] =>
  type && ts.isTypeQueryNode(type) ? declarationsOf(type.exprName.getText(), type.getSourceFile()) : [];

/** A member as a variable, since it can be assigned. Inside the namespace, `typeof load` would refer to itself. */
function variable(member: ts.PropertySignature): string {
  const targets = targetsOf(member);
  const calls = targets
    .filter(ts.isFunctionDeclaration)
    .map((call) => documented(docOf(call), call.getText().replace(/^declare function [\w$]+/, "")));
  const [constant] = targets.filter(ts.isVariableStatement);
  const type =
    calls.length > 0
      ? block("", calls).trim()
      : (constant?.declarationList.declarations[0] ?? member).type?.getText();
  const doc = docOf(member) || (targets.length > 0 ? docOf(targets[0]).replace(/^@[^]*/m, "") : "");
  const keyword = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Readonly ? "const" : "let";
  return documented(
    calls.length > 0 ? `${doc.trim()}\n@function` : doc,
    `export ${keyword} ${member.name.getText()}: ${type};`,
  );
}

function membersOf(module: string, properties: ts.PropertySignature[], types: ts.ModuleBlock): string[] {
  const [values, exported, used] = [new Map<string, string>(), new Map<string, string>(), new Set<string>()];
  for (const member of properties) {
    const target = targetsOf(member).find(ts.isClassDeclaration);
    if (!target) values.set(member.name.getText(), variable(member));
    else {
      exported.set(member.name.getText(), target.name?.text ?? "");
      for (const node of syntax.descendants(target).filter(ts.isTypeReferenceNode))
        used.add(node.typeName.getText());
    }
  }
  const aliases = types.statements.flatMap((alias) => {
    const name = nameOf(alias)?.text ?? "";
    // An alias would hide the type of its name from the classes that move in here.
    const original = [...used].find((local) => syntax.unnumbered(local) === name);
    if (original && !exported.has(name) && !values.has(name)) exported.set(name, original);
    return exported.has(name)
      ? []
      : documented(docOf(alias), `export ${alias.getText().replaceAll(`${module}.`, "")}`);
  });
  const list = [...exported].map(([name, local]) => syntax.specifier(local, name));
  return [...values.values(), ...aliases, `export { ${list.join(", ")} };`];
}

export function mergeModules(file: ts.SourceFile): string {
  const edits = file.statements.filter(ts.isVariableStatement).flatMap((statement) => {
    const { name, type } = statement.declarationList.declarations[0];
    const types = declarationsOf(name.getText(), file).find(ts.isModuleDeclaration);
    if (!types || !type || !ts.isTypeLiteralNode(type)) return [];
    const properties = type.members.filter(ts.isPropertySignature);
    if (properties.length < type.members.length) return [];
    const members = membersOf(name.getText(), properties, types.body as ts.ModuleBlock);
    const namespace = documented(docOf(statement), block(`declare namespace ${name.getText()}`, members));
    return [syntax.replacing(statement, namespace), syntax.replacing(types, "")];
  });
  // `Image.Exif` is a getter in the source, and becomes the class's name in the same way.
  return syntax
    .applyEdits(file.text, edits)
    .replace(
      /^ {2}type Exif = InstanceType<typeof Exif>;\n([^}]*\})/m,
      "$1\ndeclare namespace Image {\n  export { Exif };\n}",
    );
}
