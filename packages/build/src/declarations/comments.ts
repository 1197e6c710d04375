// Fills in the comments that follow from others, so that the source need not repeat itself.

import ts from "typescript";
import { applyEdits, descendants, docOf, documented, nameOf, replacing, unnumbered } from "./syntax.ts";

const TAG_TABLES = ["Base", "GPS", "Interop", "TiffImagePlugin"];

/** For a number in a table, or for a class or a function in a module's object. */
function commentOnMember({ type, parent }: ts.PropertySignature, statement: ts.Statement): string {
  if (type && ts.isTypeQueryNode(type)) {
    const target = statement
      .getSourceFile()
      .statements.find((other) => nameOf(other)?.text === type.exprName.getText());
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
  const table = ts.findAncestor(parent, (node) => docOf(node) !== "");
  return table ? docOf(table) : "";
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
      const doc = ts.isPropertySignature(node)
        ? commentOnMember(node, statement)
        : ts.isVariableStatement(node) && commentOnFormat(node);
      return doc && !docOf(node) ? replacing(node, documented(doc, node.getText())) : [];
    }),
  );
  return applyEdits(file.text, edits);
}
