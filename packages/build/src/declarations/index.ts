// Turns the bundler's declarations into those that ship: one file that reads well in an editor, and a list of its
// names for each entry.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { mergeModules } from "./modules.ts";
import { restoreNames } from "./names.ts";
import { rewriteSignatures } from "./signatures.ts";
import { exportsIn, localName, parse, specifier } from "./syntax.ts";
import { completeComments } from "./comments.ts";

/** The workspaces do not ship, so what the formats merge into `core` goes beside it. */
const inlineAugmentations = (text: string): string =>
  text.replace(/^declare module "@pillow-ts.*\n([^]*?)^\}$/gm, (_, body: string) =>
    body.replace(/^ {2}/gm, ""),
  );

/** The bundler leaves some doc comments on the line before, where TypeScript does not see them. */
const detachComments = (text: string): string =>
  text.replace(/(?<=[;{]) (?=\/\*\*)/g, "\n  ").replace(/(?<=\*\/)(?=[\w"])/g, "\n  ");

/** `core` knows no format, so only here can the built-in ones be told from those that users declare. */
function listBuiltInFormats(text: string): string {
  const ids = parse(text)
    .statements.filter(ts.isInterfaceDeclaration)
    .filter(({ name }) => name.text === "SaveOptionsByFormat")
    .flatMap(({ members }) => members.map(({ name }) => JSON.stringify((name as ts.Identifier).text)));
  return text.replace("type BuiltInFormat = never", `type BuiltInFormat = ${ids.join(" | ")}`);
}

/** CommonJS needs declarations of its own, which differ only in their extensions. */
function write(name: string, text: string): void {
  writeFileSync(`dist/${name}.d.ts`, text);
  writeFileSync(`dist/${name}.d.cts`, text.replace('from "./types.js"', 'from "./types.cjs"'));
}

/** What an entry exports: each name, with the bundler's name for it in the shared file. */
function readEntry(name: string, shared: ts.SourceFile): { item: ts.ExportSpecifier; local: string }[] {
  const { statements } = parse(readFileSync(`dist/${name}.d.ts`, "utf8"));
  const imports = statements
    .filter(ts.isImportDeclaration)
    .flatMap(
      ({ importClause }) => (importClause?.namedBindings as ts.NamedImports | undefined)?.elements ?? [],
    );
  const sharedExports = exportsIn(shared.statements);
  return exportsIn(statements).map((item) => {
    const imported = imports.find(({ name }) => name.text === localName(item));
    const source = imported && sharedExports.find(({ name }) => name.text === localName(imported));
    if (!source) throw new Error(`the entry ${name} declares ${item.name.text}; it may only pass names on`);
    return { item, local: localName(source) };
  });
}

export function finishDeclarations(entryNames: readonly string[]): void {
  const files = readdirSync("dist").filter((file) => file.endsWith(".d.ts"));
  let text = readFileSync(`dist/${files.find((file) => file.startsWith("types-"))}`, "utf8");
  text = listBuiltInFormats(detachComments(inlineAugmentations(text)));
  text = rewriteSignatures(completeComments(parse(text)));
  const shared = parse(mergeModules(parse(text)));

  const entries = entryNames.map((name) => [name, readEntry(name, shared)] as const);
  const exported = entries.flatMap(([, items]) =>
    items.map(({ item, local }) => [local, item.name.text] as const),
  );
  const [types, names] = restoreNames(shared, new Map(exported));

  for (const file of files) rmSync(`dist/${file}`);
  write("types", `/// <reference lib="esnext.disposable" />\n${types}`);
  for (const [name, items] of entries) {
    const list = items.map(
      ({ item, local }) =>
        `  ${item.isTypeOnly ? "type " : ""}${specifier(names.get(local) ?? local, item.name.text)},\n`,
    );
    write(name, `export {\n${list.join("")}} from "./types.js";\n`);
  }
}
