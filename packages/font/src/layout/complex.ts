import { shape } from "../shaping/index.ts";
import { codePointsOf } from "./characters.ts";
import type { FontChain } from "./fallback.ts";
import type { PlacedGlyph, ShapingOptions } from "./placed-glyph.ts";
import { type Run, runsOf } from "./runs.ts";

/** Lays a line out as Raqm does: bidirectional, shaped, and with advances that are not hinted. */
export function layOutComplex(text: string, chain: FontChain, options: ShapingOptions): PlacedGlyph[] {
  if (text === "") return [];
  const line = codePointsOf(text);
  const shapeRun = ({ start, end, script, level, font }: Run): PlacedGlyph[] => {
    const direction = options.direction === "ttb" ? "ttb" : level % 2 ? "rtl" : "ltr";
    return shape({ line, start, end, script, direction }, font, options);
  };
  const runs = runsOf(text, line, chain, options.direction);
  return runs.length === 1 ? shapeRun(runs[0]) : runs.flatMap(shapeRun);
}
