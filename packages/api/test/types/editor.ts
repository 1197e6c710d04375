import { join } from "node:path";
import ts from "typescript";

/** What `tsc --init` writes, with Node's types. The declarations themselves are checked too. */
const OPTIONS: ts.CompilerOptions = {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ESNext,
  types: ["node"],
  declaration: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  strict: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  noUncheckedSideEffectImports: true,
  moduleDetection: ts.ModuleDetectionKind.Force,
};

/** An editor with some files open in a project. The sources are by file name. */
export function openEditor(project: string, sources: Record<string, string>) {
  const files = new Map(Object.entries(sources).map(([name, text]) => [join(project, name), text]));
  const readFile = (path: string) => files.get(path) ?? ts.sys.readFile(path);
  const service = ts.createLanguageService({
    getCompilationSettings: () => OPTIONS,
    getScriptFileNames: () => [...files.keys()],
    getScriptVersion: () => "1",
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ""),
    getCurrentDirectory: () => project,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (path) => files.has(path) || ts.sys.fileExists(path),
    readFile,
    realpath: ts.sys.realpath,
  });

  /** The place in a file right after some text. */
  function after(name: string, text: string): [path: string, position: number] {
    if (!sources[name].includes(text)) throw new Error(`${name} has no ${text}`);
    return [join(project, name), sources[name].indexOf(text) + text.length];
  }
  const toText = (parts?: ts.SymbolDisplayPart[]) => ts.displayPartsToString(parts);

  return {
    program: () => service.getProgram()!,
    errors(name: string) {
      const path = join(project, name);
      return [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)].map(
        ({ file, start, messageText }) =>
          `${name}:${file!.getLineAndCharacterOfPosition(start!).line + 1} ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
      );
    },
    hover(name: string, text: string) {
      const [path, position] = after(name, text);
      const { displayParts, documentation, tags = [] } = service.getQuickInfoAtPosition(path, position - 1)!;
      return { code: toText(displayParts), doc: toText(documentation), tags: tags.map((tag) => tag.name) };
    },
    signatures: (name: string, text: string) =>
      service.getSignatureHelpItems(...after(name, text), {})!.items.map(({ parameters }) =>
        parameters.map((parameter) => ({
          name: parameter.name,
          code: toText(parameter.displayParts),
          doc: toText(parameter.documentation),
        })),
      ),
    suggestions: (name: string, text: string) =>
      service.getCompletionsAtPosition(...after(name, text), {})!.entries.map((entry) => entry.name),
  };
}
