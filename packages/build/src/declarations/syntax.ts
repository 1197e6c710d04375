// What the passes over the declarations share. Each pass parses text and returns text.

import ts from "typescript";

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export const parse = (text: string): ts.SourceFile =>
  ts.createSourceFile("types.d.ts", text, ts.ScriptTarget.Latest, true);

/** Applies edits that do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, at] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** The edit that replaces a node together with its doc comment, and keeps its indentation. */
export function replacing(node: ts.Node, text: string): Edit {
  const [source, start] = [node.getSourceFile().text, node.getStart(undefined, true)];
  const margin = /^ */.exec(source.slice(source.lastIndexOf("\n", start) + 1, start))?.[0];
  return { start, end: node.end, text: text.replaceAll("\n", `\n${margin}`) };
}

export function descendants(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return nodes;
}

/** The text of a node's doc comment, or `""`. An earlier comment belongs to something that was stripped. */
export function docOf(node: ts.Node): string {
  const comment = (node as { jsDoc?: ts.JSDoc[] }).jsDoc?.at(-1)?.getText() ?? "";
  return comment
    .slice(3, -2)
    .replace(/^ *\* ?/gm, "")
    .trim();
}

export function documented(doc: string, code: string): string {
  if (!doc) return code;
  const body = doc.includes("\n") ? `\n${doc.replace(/^/gm, " * ")}\n` : ` ${doc}`;
  return `/**${body} */\n${code}`;
}

export const indented = (code: string): string => code.replace(/^(?=.)/gm, "  ");
export const block = (head: string, members: readonly string[]): string =>
  `${head} {\n${indented(members.join("\n"))}\n}`;

/** The identifier that a top-level statement declares. */
export function nameOf(statement: ts.Statement): ts.Identifier | undefined {
  const { name } = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]
    : (statement as ts.DeclarationStatement);
  return name && ts.isIdentifier(name) ? name : undefined;
}

/** The specifiers of the `export { … }` lists among some statements. */
export function exportsIn(statements: readonly ts.Statement[]): ts.ExportSpecifier[] {
  return statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) =>
      exportClause && ts.isNamedExports(exportClause) ? [...exportClause.elements] : [],
    );
}

export const localName = ({ propertyName, name }: ts.ExportSpecifier | ts.ImportSpecifier): string =>
  (propertyName ?? name).text;

export const specifier = (local: string, name: string): string =>
  local === name ? name : `${local} as ${name}`;

/** A name without the number by which the bundler tells equal names apart. */
export const unnumbered = (name: string): string => name.replace(/\$\d+$/, "");

export const pascalCase = (name: string): string =>
  name.replace(/(?:^|[-_]+)(\w)/g, (_, letter: string) => letter.toUpperCase());
