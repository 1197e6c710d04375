// All that hinting needs to know of one glyph, whatever the size. Lengths are font units.

import type { GlyphOutline } from "@pillow-ts/raster";
import type { ScaledOutline } from "../glyphs/truetype-outline.ts";
import { type Accents, accentsOf } from "./accents.ts";
import { type Axis, cornersOf, legsOf } from "./legs.ts";
import type { Proportions } from "./proportions.ts";
import { pairSegments, type Segment, segmentsOf } from "./segments.ts";

/** Accents and signs that only happen to end near a zone. */
const FLOATING = /[\p{M}\p{Sk}©®°¼½¾]/u;

export interface Traits {
  /** Empty if it is not known. */
  readonly character: string;
  readonly isItalic: boolean;
  /** Whether hinting must leave the advance alone. */
  readonly isTabular: boolean;
}

export interface Shape {
  readonly outline: GlyphOutline;
  readonly advance: number;
  readonly isTabular: boolean;
  readonly proportions: Proportions;
  readonly isFloating: boolean;
  readonly corners: readonly number[];
  readonly segments: Readonly<Record<Axis, readonly Segment[]>>;
  readonly accents: Accents | null;
}

export function shapeOf(
  { outline, advance }: ScaledOutline,
  proportions: Proportions,
  { character, isItalic, isTabular }: Traits,
): Shape {
  const { unitsPerEm, stems } = proportions;
  const legs = legsOf(outline, unitsPerEm);
  const pairedSegments = (axis: Axis): Segment[] => {
    const segments = segmentsOf(outline, legs, axis, unitsPerEm);
    pairSegments(segments, unitsPerEm, stems[axis].at(-1));
    return segments;
  };
  const levels = pairedSegments("y");
  const accents = accentsOf(character, outline, levels);
  return {
    outline,
    advance,
    isTabular,
    proportions,
    isFloating: FLOATING.test(character),
    corners: cornersOf(outline, legs),
    segments: {
      // What is upright in an italic is no stem.
      x: isItalic ? [] : pairedSegments("x"),
      // Edges would press a tilde flat.
      y: levels.filter(({ points }) => !accents?.tilde?.points.includes(points[0])),
    },
    accents,
  };
}
