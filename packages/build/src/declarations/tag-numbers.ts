import ts from "typescript";
import { applyEdits, descendants, docOf, replacing } from "./syntax.ts";

const TABLES = /^(Base|GPS|Interop|TiffImagePlugin)\b/;

/** The hundreds of tags are data. Their hover text gives the number as the specifications and other tools list it. */
export function describeTagNumbers(file: ts.SourceFile): string {
  const edits = file.statements
    .filter(ts.isVariableStatement)
    .filter(({ declarationList }) => TABLES.test(declarationList.declarations[0].name.getText()))
    .flatMap(descendants)
    .filter(ts.isPropertySignature)
    .filter((tag) => /^\d+$/.test(tag.type?.getText() ?? "") && !docOf(tag))
    .map((tag) => {
      const hex = Number(tag.type?.getText()).toString(16).toUpperCase().padStart(4, "0");
      return replacing(tag, `/** Tag 0x${hex}. */\n  ${tag.getText()}`);
    });
  return applyEdits(file.text, edits);
}
