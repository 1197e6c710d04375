import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

/** Every name that a built package declares, one path to a line: `Image.open` is a static, `Image#save` a method. */
export function publicNames(folder: string): string[] {
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const entries = Object.entries<{ default?: { types: string } }>(exports).flatMap(([path, conditions]) =>
    conditions.default ? [[`pillow-ts${path.slice(1)}`, join(folder, conditions.default.types)]] : [],
  );
  const options = { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [], strict: true };
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const names = new Set<string>();

  const isOurs = (node?: ts.Node) =>
    node !== undefined && !program.isSourceFileDefaultLibrary(node.getSourceFile());
  const isShown = ({ name, declarations }: ts.Symbol) =>
    !/^(#|__[#@]|prototype$)/.test(name) &&
    isOurs(declarations?.[0]) &&
    !(ts.getCombinedModifierFlags(declarations![0]) & ts.ModifierFlags.Private);

  /** What a subclass inherits is listed under its base alone, and the base by its name. */
  function visitMembers(type: ts.Type, prefix: string, depth: number, owner?: ts.Symbol) {
    for (const member of checker.getPropertiesOfType(type).filter(isShown)) {
      const declarer = member.declarations![0].parent;
      const base =
        ts.isClassDeclaration(declarer) && !owner?.declarations?.includes(declarer) && declarer.name?.text;
      if (
        base &&
        /^Image(File)?(\$\d+)?$|^Image(Module|Plugins|Constants)$/.test(base) &&
        owner?.name !== "Image"
      )
        continue;
      visit(member, prefix + member.name, depth + 1);
    }
  }

  function visit(alias: ts.Symbol, path: string, depth: number) {
    names.add(path);
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    if (depth > 2 || path.includes("#") || path.endsWith(" Image.Image")) return;
    if (symbol.flags & ts.SymbolFlags.Module) {
      for (const member of checker.getExportsOfModule(symbol).filter(isShown))
        visit(member, `${path}.${member.name}`, depth + 1);
    }
    if (symbol.flags & ts.SymbolFlags.Interface)
      visitMembers(checker.getDeclaredTypeOfSymbol(symbol), `${path}#`, depth);
    if (!(symbol.flags & ts.SymbolFlags.Value)) return;
    const type = checker.getTypeOfSymbol(symbol);
    const isClass =
      Boolean(type.symbol?.flags & ts.SymbolFlags.Class) &&
      type !== checker.getDeclaredTypeOfSymbol(type.symbol);
    // The hundreds of EXIF tags are data, which their own tests cover.
    if (!/ (Exif|Tiff)Tags\.|\.presets$/.test(path)) visitMembers(type, `${path}.`, depth, type.symbol);
    if (isClass) visitMembers(checker.getDeclaredTypeOfSymbol(type.symbol), `${path}#`, depth, type.symbol);
  }

  for (const [entry, file] of entries) {
    for (const symbol of checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file)!)!,
    )) {
      visit(symbol, `${entry} ${symbol.name}`, 0);
    }
  }
  return [...names].sort();
}
