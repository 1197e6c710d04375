// Writes docs/api/ from the public types: `npm run docs`. General tools print the argument lists of the
// calling rule as unions of tuples, and repeat all of Image under every format.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { Describer, type Parameter } from "./signature.ts";

const ENTRIES = {
  "pillow-ts": "api/src/index.ts",
  "pillow-ts/pool": "api/src/pool.ts",
  "pillow-ts/gcmap": "gcmap/src/index.ts",
  "pillow-ts/plugin": "api/src/plugin.ts",
};

const config = ts.parseJsonConfigFileContent(
  ts.readConfigFile("tsconfig.json", (path) => ts.sys.readFile(path)).config,
  ts.sys,
  ".",
);
const program = ts.createProgram(
  config.fileNames.filter((name) => /^packages\/\w+\/src\//.test(name)),
  config.options,
);
const checker = program.getTypeChecker();
const describer = new Describer(checker);

const resolve = (symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const code = (text: string): string => `\`${text}\``;

function exportsOf(path: string): ts.Symbol[] {
  const file = program.getSourceFile(`packages/${path}`) as ts.SourceFile;
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(file) as ts.Symbol)
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

function isPublic(symbol: ts.Symbol): boolean {
  const declaration = resolve(symbol).declarations?.[0];
  if (
    !declaration ||
    /^(#|__)/.test(symbol.name) ||
    declaration.getSourceFile().fileName.includes("node_modules")
  )
    return false;
  const isPrivate = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private;
  return (
    !isPrivate &&
    !resolve(symbol)
      .getJsDocTags()
      .some(({ name }) => name === "internal")
  );
}

/** A member is described once, under the first class that has it. */
const described = new Set<ts.Node | undefined>();

function ownMembers(type: ts.Type): ts.Symbol[] {
  const members = checker
    .getPropertiesOfType(type)
    .filter((member) => isPublic(member) && !described.has(member.declarations?.[0]));
  for (const member of members) described.add(member.declarations?.[0]);
  return members;
}

const declare = ({ name, type, optional }: Parameter): string => `${name}${optional ? "?" : ""}: ${type}`;
const item = (text: string, doc: string): string => `- ${code(text)}${doc && ` — ${doc}`}`;

function call(name: string, signature: ts.Signature, doc: string): string[] {
  const parameters = describer.parameters(signature);
  const named = parameters.filter((parameter) => parameter.byNameOnly).map(declare);
  const list = [
    ...parameters.filter((parameter) => !parameter.byNameOnly).map(declare),
    ...(named.length > 0 ? [`{ ${named.join(", ")} }`] : []),
  ];
  const result = name.startsWith("new ") ? "" : `: ${describer.type(signature.getReturnType())}`;
  const notes = parameters
    .filter((parameter) => parameter.doc)
    .map((parameter) => `  ${item(parameter.name, parameter.doc)}`);
  return [item(`${name}(${list.join(", ")})${result}`, describer.doc(signature) || doc), ...notes];
}

function describeClass(name: string, type: ts.Type, doc: string): string[] {
  const [constructor] = type.getConstructSignatures();
  const instance = checker.getDeclaredTypeOfSymbol(type.symbol) as ts.InterfaceType;
  const base = checker.getBaseTypes(instance)[0]?.symbol.name;
  const isInherited = constructor.declaration?.parent !== type.symbol.valueDeclaration;
  return [
    `\n## class ${name}\n\n${doc}${base ? ` Extends ${code(base)}.` : ""}\n`,
    ...(isInherited ? [] : call(`new ${name}`, constructor, "")),
    ...ownMembers(type).flatMap((member) => describeValue(member, `${name}.`, false)),
    ...ownMembers(instance).flatMap((member) => describeValue(member, ".", false)),
  ];
}

const isClass = (type: ts.Type): boolean =>
  Boolean(type.symbol?.flags & ts.SymbolFlags.Class) && type.getConstructSignatures().length > 0;
const valueType = (symbol: ts.Symbol): ts.Type => checker.getTypeOfSymbol(resolve(symbol));

function describeValue(symbol: ts.Symbol, prefix: string, expandClasses: boolean): string[] {
  const [name, type, doc] = [prefix + symbol.name, valueType(symbol), describer.doc(resolve(symbol))];
  if (expandClasses && isClass(type)) return describeClass(name, type, describer.doc(type.symbol));
  const signatures = checker.getNonNullableType(type).getCallSignatures();
  if (signatures.length > 0) return signatures.flatMap((signature) => call(name, signature, doc));
  return [item(`${name}: ${describer.typeOf(resolve(symbol))}`, doc)];
}

function describeType(symbol: ts.Symbol): string[] {
  const target = resolve(symbol);
  const declaration = target.declarations?.[0] as ts.Declaration;
  if (ts.isTypeAliasDeclaration(declaration))
    return [item(`type ${symbol.name} = ${describer.typeOf(target)}`, describer.doc(target))];
  const members = checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(target)).filter(isPublic);
  const lines = members.map(
    (member) => `  ${item(declare(describer.member(member)), describer.doc(member))}`,
  );
  return [item(`interface ${symbol.name}`, describer.doc(target)), ...lines];
}

function page(title: string, doc: string, symbols: ts.Symbol[], prefix: string): string {
  const values = symbols.filter((symbol) => resolve(symbol).flags & ts.SymbolFlags.Value);
  const types = symbols.filter((symbol) => !values.includes(symbol));
  const lines = [
    ...values
      .toSorted((a, b) => Number(isClass(valueType(a))) - Number(isClass(valueType(b))))
      .flatMap((symbol) => describeValue(symbol, prefix, true)),
    ...(types.length > 0 ? ["\n## Types\n", ...types.flatMap(describeType)] : []),
  ];
  const file = `${title.replace("/", "-")}.md`;
  writeFileSync(
    `docs/api/${file}`,
    `# ${title}\n\n${doc}\n\n${lines.join("\n")}\n`.replace(/\n{3,}/g, "\n\n"),
  );
  return `- [${title}](${file})`;
}

/** A module of Pillow is a namespace here, or an object where it has settings to assign. */
function membersOfModule(symbol: ts.Symbol): ts.Symbol[] | null {
  const target = resolve(symbol);
  if (target.flags & ts.SymbolFlags.Variable) return checker.getPropertiesOfType(valueType(symbol));
  return target.flags & ts.SymbolFlags.ValueModule && !isClass(valueType(symbol))
    ? checker.getExportsOfModule(target)
    : null;
}

rmSync("docs/api", { recursive: true, force: true });
mkdirSync("docs/api");
const [[mainName, mainPath], ...otherEntries] = Object.entries(ENTRIES);
const main = exportsOf(mainPath);
// Image and ImageFile go first, so that the formats' classes do not repeat them.
const rank = ({ name }: ts.Symbol): number => ["ImageFile", "Image"].indexOf(name);
const modules = main
  .filter((symbol) => symbol.name === "Image" || membersOfModule(symbol))
  .sort((a, b) => rank(b) - rank(a));
const links = [
  ...modules.map((symbol) => {
    const members = membersOfModule(symbol);
    if (!members) return page(symbol.name, "", [symbol], "");
    const doc = resolve(symbol).flags & ts.SymbolFlags.Variable ? describer.doc(resolve(symbol)) : "";
    return page(symbol.name, doc, members.filter(isPublic), `${symbol.name}.`);
  }),
  page(
    mainName,
    "The errors and types that belong to no module.",
    main.filter((symbol) => !modules.includes(symbol)),
    "",
  ),
  ...otherEntries.map(([name, path]) => page(name, "", exportsOf(path), "")),
];
const INTRODUCTION =
  "Generated from the types by `npm run docs`. After its leading arguments, a call takes the others by position or by\n" +
  "name in a trailing object; those in braces go by name only. A member that starts with a dot belongs to instances.";
writeFileSync("docs/api/README.md", `# API reference\n\n${INTRODUCTION}\n\n${links.join("\n")}\n`);
