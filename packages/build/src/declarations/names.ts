// In one file, the bundler has to number equal names (`ImageFile$1`) and make some up (`index_d_exports$6`). This gives
// modules their public names, moves a declaration whose name is taken into its module, and drops what nothing uses.

import ts from "typescript";
import { summaryOf } from "./summaries.ts";
import * as syntax from "./syntax.ts";

/** All top-level statements of one name. */
interface Declared {
  local: string;
  statements: ts.Statement[];
  references: ts.Identifier[];
  name: string;
  /** The namespace that it moves into. */
  home?: Declared;
}

/** The identifiers that can refer to a top-level name. */
function referencesIn(statement: ts.Statement): ts.Identifier[] {
  return syntax
    .descendants(statement)
    .filter(ts.isIdentifier)
    .filter((node) => {
      const { parent } = node;
      if (ts.isExportSpecifier(parent)) return node === (parent.propertyName ?? parent.name);
      if (ts.isQualifiedName(parent)) return node === parent.left;
      return node !== (parent as ts.NamedDeclaration).name;
    });
}

const exportsOf = ({ statements }: Declared): ts.ExportSpecifier[] =>
  statements
    .filter(ts.isModuleDeclaration)
    .flatMap(({ body }) => syntax.exportsIn((body as ts.ModuleBlock).statements));

/** What the roots lead to, by the bundler's names. */
function reachable(file: ts.SourceFile, roots: Iterable<string>): Map<string, Declared> {
  const all = new Map<string, ts.Statement[]>();
  for (const statement of file.statements) {
    const local = syntax.nameOf(statement)?.text;
    if (local) all.set(local, [...(all.get(local) ?? []), statement]);
  }
  const found = new Map<string, Declared>();
  const queue = new Set(roots);
  for (const local of queue) {
    const statements = all.get(local);
    if (!statements) continue;
    const references = statements.flatMap(referencesIn);
    found.set(local, { local, statements, references, name: syntax.unnumbered(local) });
    for (const { text } of references) queue.add(text);
  }
  return found;
}

function chooseNames(declared: Map<string, Declared>, exported: ReadonlyMap<string, string>): void {
  const all = [...declared.values()];
  const listings = all.flatMap((module) => exportsOf(module).map((item) => ({ module, item })));
  const listingsOf = ({ local }: Declared): typeof listings =>
    listings.filter(({ item }) => syntax.localName(item) === local);
  const isModule = ({ local }: Declared): boolean => /_exports(\$\d+)?$/.test(local);
  for (const module of all.filter(isModule))
    module.name = exported.get(module.local) ?? listingsOf(module)[0]?.item.name.text ?? module.name;

  const keepsPlace = (one: Declared): boolean => exported.has(one.local) || isModule(one);
  const contested = all.filter((one) => all.some((other) => other !== one && other.name === one.name));
  for (const one of contested.filter((one) => !keepsPlace(one)))
    one.home = listingsOf(one).find(({ item }) => item.name.text === one.name)?.module;

  const uses = all.flatMap(({ references }) => references.map(({ text }) => text));
  const taken = new Set(uses.filter((name) => !declared.has(name)));
  const isShadowed = ({ local }: Declared, name: string): boolean =>
    all.some(
      (user) =>
        user.home &&
        user.references.some(({ text }) => text === local) &&
        all.some((other) => other.home === user.home && other.name === name),
    );
  /** Longer names, after the modules and the classes that use it. */
  const qualifiedNames = ({ local, name }: Declared): string[] =>
    all
      .filter(({ references }) => references.some(({ text }) => text === local))
      .flatMap((user) => [...listingsOf(user).map(({ module }) => module), user])
      .map((owner) => syntax.pascalCase(owner.name) + name);
  const rank = (one: Declared): number =>
    keepsPlace(one) ? uses.length : uses.filter((name) => name === one.local).length;
  const staying = all.filter(({ home }) => !home).map((one) => [one, rank(one)] as const);
  for (const [one] of staying.sort(([, a], [, b]) => b - a)) {
    const isFree = (name: string): boolean => !taken.has(name) && !isShadowed(one, name);
    if (one.name !== one.local || contested.includes(one))
      one.name = [one.name, ...qualifiedNames(one)].find(isFree) ?? one.local;
    taken.add(one.name);
  }
}

function print(statement: ts.Statement, one: Declared, declared: Map<string, Declared>): string {
  const start = statement.getStart();
  const edit = (node: ts.Node, text: string): syntax.Edit => ({
    start: node.getStart() - start,
    end: node.end - start,
    text,
  });
  const pathTo = ({ home, name }: Declared): string =>
    home && home !== one.home ? `${home.name}.${name}` : name;

  const edits = [edit(syntax.nameOf(statement) as ts.Identifier, one.name)];
  for (const node of referencesIn(statement)) {
    const target = declared.get(node.text);
    if (target && !ts.isExportSpecifier(node.parent)) edits.push(edit(node, pathTo(target)));
  }
  for (const list of syntax.descendants(statement).filter(ts.isExportDeclaration)) {
    const [items, aliases]: string[][] = [[], []];
    for (const item of syntax.exportsIn([list])) {
      const target = declared.get(syntax.localName(item)) as Declared;
      if (!target.home) items.push(syntax.specifier(target.name, item.name.text));
      else if (target.home !== one) aliases.push(`export import ${item.name.text} = ${pathTo(target)};`);
      else if (item.name.text !== target.name) items.push(syntax.specifier(target.name, item.name.text));
    }
    edits.push(edit(list, [...aliases, `export { ${items.join(", ")} };`].join("\n  ")));
  }

  const code = syntax.applyEdits(statement.getText(), edits);
  const doc = syntax.docOf(statement) || (ts.isModuleDeclaration(statement) ? summaryOf(one.name) : "");
  return syntax.documented(doc, one.home ? code.replace(/^(declare )?/, "export ") : code);
}

/**
 * @param exported The public name of each declaration that an entry exports, by the bundler's name.
 * @returns The text, and the name under which it exports each of those.
 */
export function restoreNames(
  file: ts.SourceFile,
  exported: ReadonlyMap<string, string>,
): [text: string, names: Map<string, string>] {
  const declared = reachable(file, exported.keys());
  chooseNames(declared, exported);

  const position = ({ statements }: Declared): number => statements[0].pos;
  const parts = [...declared.values()]
    .sort((a, b) => position(a) - position(b))
    .map((one) => {
      const codes = one.statements.map((statement) => print(statement, one, declared));
      return one.home ? syntax.block(`declare namespace ${one.home.name}`, codes) : codes.join("\n");
    });
  const names = new Map([...exported.keys()].map((local) => [local, declared.get(local)?.name ?? local]));
  const imports = file.statements.filter(ts.isImportDeclaration).map((statement) => statement.getText());
  return [[...imports, ...parts, `export { ${[...names.values()].join(", ")} };\n`].join("\n\n"), names];
}
