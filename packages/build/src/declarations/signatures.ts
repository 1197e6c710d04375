// Rewrites each signature for its callers: named parameters, wide types and documentation.

import ts from "typescript";
import { CallingRule } from "./calling-rule.ts";
import {
  applyEdits,
  descendants,
  docOf,
  documented,
  type Edit,
  nameOf,
  replacing,
  unnumbered,
} from "./syntax.ts";
import { isStrictOptions, widerTypes } from "./widening.ts";

function check(text: string): [ts.SourceFile, ts.TypeChecker] {
  const options = { strict: true, lib: ["lib.es2022.d.ts"], types: [] };
  const host = ts.createCompilerHost(options, true);
  const read = host.readFile.bind(host);
  host.readFile = (name) => (name === "types.d.ts" ? text : read(name));
  const program = ts.createProgram(["types.d.ts"], options, host);
  return [program.getSourceFile("types.d.ts") as ts.SourceFile, program.getTypeChecker()];
}

/** Whether only the library implements it. What users implement is given the exact types. */
function isOnlyCalled(node: ts.SignatureDeclaration): boolean {
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract) return false;
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isConstructorDeclaration(node) ||
    ts.isCallSignatureDeclaration(node) ||
    ts.isConstructSignatureDeclaration(node)
  );
}

function overloadsOf(node: ts.SignatureDeclaration): ts.Node[] {
  const key = (other: ts.Node): string => {
    const isStatic = ts.getCombinedModifierFlags(other as ts.Declaration) & ts.ModifierFlags.Static;
    return `${other.kind} ${isStatic} ${(other as ts.NamedDeclaration).name?.getText()}`;
  };
  const overloads: ts.Node[] = [];
  ts.forEachChild(node.parent, (other) => {
    if (other.kind === node.kind && key(other) === key(node)) overloads.push(other);
  });
  return overloads;
}

/** The type parameter of a method such as `getpixel`, by which the caller says what the result is. */
function resultParameter(node: ts.SignatureDeclaration): ts.TypeParameterDeclaration | undefined {
  const [first, second] = node.typeParameters ?? [];
  return ts.isMethodDeclaration(node) && !second && first?.constraint && first.default ? first : undefined;
}

function rewrite(
  node: ts.SignatureDeclaration,
  callName: string,
  rule: CallingRule,
  checker: ts.TypeChecker,
): string {
  const [exact, wide, tags]: string[][] = [[], [], []];
  for (const parameter of node.parameters) {
    const text = parameter.getText();
    const spelling = rule.spell(parameter, callName);
    exact.push(...(spelling?.exact ?? [text]));
    tags.push(...(spelling?.tags ?? []));
    if (spelling) wide.push(...spelling.wide);
    else if (isStrictOptions(parameter, checker)) wide.push(text.replace(/: ([^]*)/, ": Relaxed<$1>"));
    else if (parameter.dotDotDotToken) wide.push(text);
    else wide.push([text, ...widerTypes("", checker.getTypeAtLocation(parameter), checker)].join(" | "));
  }

  const source = node.getSourceFile().text;
  const head = source.slice(node.getStart(), node.parameters.pos);
  const tail = source.slice(node.parameters.end, node.end);
  if (ts.isFunctionTypeNode(node)) return head + exact.join(", ") + tail;

  const overloads = overloadsOf(node);
  const isConstructor = ts.isConstructorDeclaration(node);
  const summary = docOf(node) || docOf(overloads[0]) || (isConstructor ? docOf(node.parent) : "");
  const doc = [summary, ...tags].join("\n").trim();
  if (!isOnlyCalled(node)) return documented(doc, head + exact.join(", ") + tail);

  const signature = documented(doc, head + wide.join(", ") + tail);
  const result = resultParameter(node);
  if (node !== overloads.at(-1) || (wide.join() === exact.join() && !result)) return signature;
  // `Parameters` and `ReturnType` read the last overload, and a subclass may return less than a caller may ask for.
  // So the exact signature follows, after the one that calls choose.
  const plainTail = result
    ? tail.replace(new RegExp(`\\b${result.name.text}\\b`), result.default?.getText() ?? "")
    : tail;
  const plainDoc = `${doc.replace(/^@example\n```[^]*?\n```\n?/gm, "")}\n@hidden`.trim();
  return `${signature}\n${documented(plainDoc, head + exact.join(", ") + plainTail)}`;
}

export function rewriteSignatures(text: string): string {
  const [file, checker] = check(text);
  const rule = new CallingRule(checker);
  const edits: Edit[] = [];
  for (const statement of file.statements) {
    let done = 0;
    for (const node of descendants(statement).filter(ts.isFunctionLike)) {
      if (node.pos < done || ts.isAccessor(node) || ts.isIndexSignatureDeclaration(node)) continue;
      if (ts.isConstructorTypeNode(node)) continue;
      const callName = unnumbered((node.name ?? nameOf(statement))?.getText() ?? "");
      const code = rewrite(node, callName, rule, checker);
      edits.push(replacing(node, code));
      done = node.end;
    }
    // Before the first overload, since overloads must stay together.
    const first = ts.isFunctionDeclaration(statement) ? overloadsOf(statement)[0] : statement;
    const start = first.getStart(undefined, true);
    for (const code of rule.takeInterfaces()) edits.push({ start, end: start, text: `${code}\n` });
  }
  return applyEdits(text, edits);
}
