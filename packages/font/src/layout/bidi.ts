import type { Bidi } from "bidi-js";
import { loadBidi } from "../../lazy/dependencies.cjs";
import type { Character } from "./characters.ts";

let loaded: Bidi | undefined;
const bidi = (): Bidi => (loaded ??= loadBidi());

/** bidi-js reads UTF-16 units, so a character past them is replaced by one of the same type. */
const STAND_INS: Partial<Record<string, string>> = {
  L: "a",
  R: "\u05d0",
  AL: "\u0627",
  EN: "0",
  AN: "\u0660",
  ET: "%",
  NSM: "\u0300",
  BN: "\u200b",
};

function asOneUnit({ codePoint }: Character): string {
  const text = String.fromCodePoint(codePoint);
  return text.length === 1 ? text : (STAND_INS[bidi().getBidiCharTypeName(text)] ?? "!");
}

/** The embedding level of each character; odd ones run from right to left. */
export function levelsOf(characters: readonly Character[], direction: "ltr" | "rtl" | null): Uint8Array {
  return bidi().getEmbeddingLevels(characters.map(asOneUnit).join(""), direction ?? "auto").levels;
}

/** Puts runs in visual order: from the highest level down, each stretch at that level or above is reversed. */
export function reorder<Run extends { readonly level: number }>(runs: Run[]): Run[] {
  for (let level = runs.reduce((highest, run) => Math.max(highest, run.level), 0); level > 0; level--) {
    for (let start = 0, end = 0; start < runs.length; start = ++end) {
      while (end < runs.length && runs[end].level >= level) end++;
      for (let a = start, b = end - 1; a < b; a++, b--) [runs[a], runs[b]] = [runs[b], runs[a]];
    }
  }
  return runs;
}
