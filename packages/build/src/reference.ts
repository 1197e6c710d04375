// Writes docs/api with TypeDoc, from the declarations that ship: `npm run docs`.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import {
  Application,
  Comment,
  Converter,
  DeclarationReflection,
  PageEvent,
  type ProjectReflection,
  type ReferenceType,
  type Reflection,
  ReflectionKind,
} from "typedoc";
import { ModuleRouter, type PluginOptions } from "typedoc-plugin-markdown";
import ts from "typescript";
import { docOf, exportsIn, localName, nameOf, parse } from "./declarations/syntax.ts";

const FOLDER = "output/reference";

const INTRODUCTION = `Generated from the types by \`npm run docs\`. Start with [Image](Image.md), [ImageOps](ImageOps.md) or
[ImageDraw](ImageDraw.md), or with the [list of all modules](pillow-ts.md).

Where a call ends in \`options\`, that object can take the place of any described parameter, and give it and the later ones
by name: \`im.rotate(45, { expand: true })\`. An editor shows the same text as these pages.`;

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

/** The introduction says once what each signature would repeat: that the options may come at any position. */
const withOptionsLast = (types: string): string =>
  types
    .replace(/\.\.\.args: \[(.*?)\] \| \[options: .*\](?=\))/g, "$1")
    .replace(/ \| (?!NamedSave)\w+(Options|Arguments)(?=( \| undefined)?(, \w+\??:|\)))/g, "");

/** Whether a reader may want to look a type up. Abstract bases only divide a class among files. */
function isWorthListing(node: ts.Statement): boolean {
  if (ts.isClassDeclaration(node)) return !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract);
  if (ts.isTypeAliasDeclaration(node)) return !node.typeParameters || docOf(node) !== "";
  return ts.isInterfaceDeclaration(node) && !node.name.text.endsWith("Arguments");
}

/** Copies the declarations, with a name on each entry, and one more entry so that every type can be linked to. */
function writeEntries(): string[] {
  const types = withOptionsLast(readFileSync("dist/types.d.ts", "utf8"));
  const { statements } = parse(types);
  const blocks = statements
    .filter(ts.isModuleDeclaration)
    .map(({ body }) => (body as ts.ModuleBlock).statements);
  const exported = new Set([statements, ...blocks].flatMap(exportsIn).map(localName));
  const names = statements.filter(isWorthListing).map((node) => nameOf(node)?.text ?? "");
  const list = `export { ${[...new Set(names)].filter((name) => !exported.has(name)).join(", ")} }`;

  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/types.d.ts`, `${types}${list};\n`);
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", types: [] };
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  return Object.entries({ ...ENTRIES, others: UNEXPORTED }).map(([file, [name, summary]]) => {
    const code = file in ENTRIES ? readFileSync(`dist/${file}.d.ts`, "utf8") : `${list} from "./types.js";`;
    writeFileSync(`${FOLDER}/${file}.d.ts`, `/**\n * ${summary}\n * @module ${name}\n */\n\n${code}`);
    return `${FOLDER}/${file}.d.ts`;
  });
}

const reflections = (project: ProjectReflection, kind: ReflectionKind): DeclarationReflection[] =>
  project.getReflectionsByKind(kind).filter((reflection) => reflection instanceof DeclarationReflection);

function hasOwnComment({ comment, signatures, getSignature }: DeclarationReflection): boolean {
  const found = comment ?? signatures?.[0]?.comment ?? getSignature?.comment;
  return found !== undefined && !found.inheritedFromParentDeclaration;
}

/** Each member is described once, so that fifty formats do not repeat all of `Image`. */
function dropRepeatedMembers(project: ProjectReflection): void {
  const repeated = reflections(project, ReflectionKind.Class).flatMap(({ children = [], extendedTypes }) => {
    const isImage = children.some(({ name, inheritedFrom }) => name === "getpixel" && inheritedFrom);
    const hasListedBase = isImage || (extendedTypes?.[0] as ReferenceType | undefined)?.reflection;
    const isRepeated = (member: DeclarationReflection): boolean =>
      member.inheritedFrom ? Boolean(hasListedBase) : extendedTypes !== undefined && !hasOwnComment(member);
    return children.filter(isRepeated);
  });
  for (const member of repeated) project.removeReflection(member);
}

/** `Image` is a class and a namespace. Its page is the namespace's, as for every other module. */
function moveImageToItsPage(project: ProjectReflection): void {
  const [image, page] = [ReflectionKind.Class, ReflectionKind.Namespace].map(
    (kind) => reflections(project, kind).find(({ name }) => name === "Image") as DeclarationReflection,
  );
  (image.parent as DeclarationReflection).removeChild(image);
  image.parent = page;
  page.addChild(image);
  page.comment = image.comment?.clone();
  // Ahead of `Image.Exif`, once the members are sorted.
  app.converter.on(Converter.EVENT_END, () => page.groups?.[0].children.reverse());
}

/** Names a page `ImageOps.md` or `pillow-ts-pool.md`. */
class FlatRouter extends ModuleRouter {
  override getIdealBaseName({ name, parent }: Reflection): string {
    return parent?.kindOf(ReflectionKind.Namespace) ? `${parent.name}.${name}` : name.replace("/", "-");
  }
}

/** Sections that only repeat the signature above them. */
const REDUNDANT =
  /^#+ (Returns|Inherited from|Overrides|Implementation of)\n\n[^#\n].*\n(?:\n(?=#|\*\*\*)|$(?![^]))/gm;

const markdown: PluginOptions = {
  hidePageHeader: true,
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeAliasPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  propertyMembersFormat: "table",
  indexFormat: "table",
  tableColumnSettings: {
    hideDefaults: true,
    hideInherited: true,
    hideModifiers: true,
    hideOverrides: true,
    hideSources: true,
  },
};

const app = await Application.bootstrapWithPlugins({
  name: "API reference",
  entryPoints: writeEntries(),
  tsconfig: `${FOLDER}/tsconfig.json`,
  plugin: ["typedoc-plugin-markdown"],
  router: "flat",
  out: "docs/api",
  readme: "none",
  disableSources: true,
  excludeExternals: true,
  skipErrorChecking: true,
  sort: ["static-first", "alphabetical"],
  sortEntryPoints: false,
  groupOrder: [
    "Namespaces",
    "Functions",
    "Classes",
    "Constructors",
    "Methods",
    "Accessors",
    "Properties",
    "*",
  ],
  validation: { notExported: false },
  logLevel: "Warn",
  ...markdown,
});
app.renderer.defineRouter("flat", FlatRouter);
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  project.comment = new Comment([{ kind: "text", text: INTRODUCTION }]);
  dropRepeatedMembers(project);
  moveImageToItsPage(project);
});
app.renderer.on(PageEvent.END, (page) => (page.contents = page.contents?.replace(REDUNDANT, "")));

const project = await app.convert();
if (!project) throw new Error("TypeDoc could not read the declarations; run npm run build first");
await app.generateOutputs(project);
