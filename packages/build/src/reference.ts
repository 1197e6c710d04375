// Writes docs/api with TypeDoc, from the declarations that ship: `npm run docs`.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { Application, Comment, DeclarationReflection, type ProjectReflection, ReflectionKind } from "typedoc";
import type { PluginOptions } from "typedoc-plugin-markdown";
import ts from "typescript";
import { exportsIn, localName, nameOf, parse } from "./declarations/syntax.ts";

const FOLDER = "output/reference";

const ENTRIES = {
  index: ["pillow-ts", "Every module of Pillow, and `transcode`. `pillow-ts/slim` has the same names."],
  formats: ["pillow-ts/formats", "The formats as values, for `Image.registerFormats`."],
  pool: ["pillow-ts/pool", "Runs jobs on worker threads."],
  plugin: ["pillow-ts/plugin", "Helpers for writing a format."],
  gcmap: ["pillow-ts/gcmap", "Maps of great-circle routes."],
};
const UNEXPORTED = [
  "argument-types",
  "Options and other types that calls take and return. They cannot be imported.",
];

/** Copies the declarations, with a name on each entry, and one more entry so that every type can be linked to. */
function writeEntries(): string[] {
  const types = readFileSync("dist/types.d.ts", "utf8");
  const { statements } = parse(types);
  const blocks = statements
    .filter(ts.isModuleDeclaration)
    .map(({ body }) => (body as ts.ModuleBlock).statements);
  const exported = new Set([statements, ...blocks].flatMap(exportsIn).map(localName));
  const others = new Set(
    statements
      .filter(
        (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || isConcreteClass(node),
      )
      .map((node) => nameOf(node)?.text ?? "")
      .filter((name) => !exported.has(name)),
  );
  const list = `export type { ${[...others].join(", ")} }`;

  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/types.d.ts`, `${types}${list};\n`);
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "preserve",
    types: [],
    skipLibCheck: true,
  };
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  return Object.entries({ ...ENTRIES, others: UNEXPORTED }).map(([file, [name, summary]]) => {
    const code = file in ENTRIES ? readFileSync(`dist/${file}.d.ts`, "utf8") : `${list} from "./types.js";`;
    writeFileSync(`${FOLDER}/${file}.d.ts`, `/**\n * ${summary}\n * @module ${name}\n */\n\n${code}`);
    return `${FOLDER}/${file}.d.ts`;
  });
}

/** An abstract base that is not exported only divides a class among files. Its members are shown on that class. */
function isConcreteClass(node: ts.Statement): boolean {
  return ts.isClassDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract);
}

/** Each member is described once, so that fifty formats do not repeat all of `Image`. */
function dropRepeatedMembers(project: ProjectReflection): void {
  const summaryOf = ({ comment, signatures, getSignature }: DeclarationReflection): string =>
    Comment.combineDisplayParts((comment ?? signatures?.[0]?.comment ?? getSignature?.comment)?.summary);
  const isRepeated = (member: DeclarationReflection): boolean => {
    const base = (member.inheritedFrom ?? member.overwrites)?.reflection;
    if (!base || member.kindOf(ReflectionKind.Constructor)) return Boolean(base && member.inheritedFrom);
    return (
      member.inheritedFrom !== undefined || summaryOf(member) === summaryOf(base as DeclarationReflection)
    );
  };
  const members = project
    .getReflectionsByKind(ReflectionKind.ClassMember)
    .filter((member) => member instanceof DeclarationReflection)
    .filter(({ parent }) => parent?.kindOf(ReflectionKind.Class));
  for (const member of members.filter(isRepeated)) project.removeReflection(member);
}

const markdown: PluginOptions = {
  hidePageHeader: true,
  useCodeBlocks: false,
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  propertyMembersFormat: "table",
  indexFormat: "table",
  tableColumnSettings: {
    hideInherited: true,
    hideOverrides: true,
    hideModifiers: true,
    hideSources: true,
    hideDefaults: true,
  },
};

const app = await Application.bootstrapWithPlugins({
  name: "API reference",
  entryPoints: writeEntries(),
  tsconfig: `${FOLDER}/tsconfig.json`,
  plugin: ["typedoc-plugin-markdown"],
  router: "module",
  out: "docs/api",
  readme: "none",
  disableSources: true,
  excludeExternals: true,
  skipErrorChecking: true,
  sort: ["static-first", "source-order"],
  validation: { notExported: false },
  logLevel: "Warn",
  ...markdown,
  flattenOutputFiles: true,
} as Parameters<typeof Application.bootstrapWithPlugins>[0]);
const project = await app.convert();
if (!project) throw new Error("TypeDoc could not read the declarations; run npm run build first");
dropRepeatedMembers(project);
await app.generateOutputs(project);
