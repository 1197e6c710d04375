// Fills in the comments that follow from others, so that the source need not repeat itself.

import ts from "typescript";
import { applyEdits, descendants, docOf, documented, nameOf, replacing, unnumbered } from "./syntax.ts";

const TAG_TABLES = ["Base", "GPS", "Interop", "TiffImagePlugin"];

/** For a number in a table, or for a class or a function in a module's object. */
function commentOnMember({ name, type, parent }: ts.PropertySignature, statement: ts.Statement): string {
  const { statements } = statement.getSourceFile();
  if (type && ts.isTypeQueryNode(type)) {
    const target = statements.find((other) => nameOf(other)?.text === type.exprName.getText());
    return target
      ? docOf(target)
          .replace(/^@[^]*/m, "")
          .trim()
      : "";
  }
  if (!type || !ts.isLiteralTypeNode(type) || !ts.isNumericLiteral(type.literal)) return "";
  // As the specifications, and other tools, list it.
  if (TAG_TABLES.includes(unnumbered(nameOf(statement)?.text ?? "")))
    return `Tag 0x${Number(type.literal.text).toString(16).toUpperCase().padStart(4, "0")}.`;

  // A table such as `Image.Resampling` is a copy of a constant's type, without the comments.
  const table = ts.findAncestor(parent, (node) => docOf(node) !== "");
  const original = statements
    .filter(
      (other) =>
        unnumbered(nameOf(other)?.text ?? "") === (table as ts.NamedDeclaration | undefined)?.name?.getText(),
    )
    .flatMap(descendants)
    .filter(ts.isPropertySignature)
    .find((member) => member.name.getText() === name.getText());
  return (original && docOf(original)) || (table ? docOf(table) : "");
}

function commentOnFormat({ declarationList }: ts.VariableStatement): string {
  const { name, type } = declarationList.declarations[0];
  const isFormat = unnumbered(type?.getText() ?? "") === "Format";
  return isFormat
    ? `The ${unnumbered(name.getText()).toUpperCase()} format, for \`Image.registerFormats\`.`
    : "";
}

export function completeComments(file: ts.SourceFile): string {
  const edits = file.statements.flatMap((statement) =>
    descendants(statement).flatMap((node) => {
      if (docOf(node)) return [];
      const doc = ts.isPropertySignature(node)
        ? commentOnMember(node, statement)
        : ts.isVariableStatement(node) && commentOnFormat(node);
      return doc ? replacing(node, documented(doc, node.getText())) : [];
    }),
  );
  return applyEdits(file.text, edits);
}
