import { emptyOutline, type GlyphOutline } from "@pillow-ts/raster";
import { FontDamage } from "../guard.ts";
import { Reader } from "./reader.ts";
import type { Tables } from "./tables.ts";

/** The flags of a part of a composite glyph. */
export const Part = {
  WORD_ARGUMENTS: 0x1,
  IS_OFFSET: 0x2,
  ROUND_OFFSET: 0x4,
  HAS_SCALE: 0x8,
  MORE_FOLLOW: 0x20,
  HAS_TWO_SCALES: 0x40,
  HAS_MATRIX: 0x80,
  HAS_PROGRAM: 0x100,
  GIVES_METRICS: 0x200,
  OVERLAPS: 0x400,
  SCALE_OFFSET: 0x800,
} as const;

export interface GlyphPart {
  readonly id: number;
  readonly flags: number;
  /** An offset, or a point of the glyph so far and the point of this part that must land on it. */
  readonly x: number;
  readonly y: number;
  /** xx, yx, xy and yy, in 16.16. */
  readonly matrix: readonly [number, number, number, number] | null;
}

/** A TrueType glyph as the font stores it: an outline in font units, or parts. */
export interface GlyphRecord {
  readonly left: number;
  readonly top: number;
  readonly outline: GlyphOutline;
  readonly parts: readonly GlyphPart[];
  readonly program: Uint8Array;
}

const [ON_CURVE, X_IS_BYTE, Y_IS_BYTE, REPEATS, OVERLAPS] = [1, 2, 4, 8, 64];

export function emptyRecord(): GlyphRecord {
  return { left: 0, top: 0, outline: emptyOutline(), parts: [], program: new Uint8Array(0) };
}

function readMatrix(data: Reader, flags: number): GlyphPart["matrix"] {
  if (!(flags & (Part.HAS_SCALE | Part.HAS_TWO_SCALES | Part.HAS_MATRIX))) return null;
  const xx = data.fraction();
  if (flags & Part.HAS_SCALE) return [xx, 0, 0, xx];
  if (flags & Part.HAS_TWO_SCALES) return [xx, 0, 0, data.fraction()];
  return [xx, data.fraction(), data.fraction(), data.fraction()];
}

export function readParts(data: Reader): GlyphPart[] {
  const parts: GlyphPart[] = [];
  for (let flags: number = Part.MORE_FOLLOW; flags & Part.MORE_FOLLOW;) {
    flags = data.u16();
    const id = data.u16();
    const type = `${flags & Part.IS_OFFSET ? "i" : "u"}${flags & Part.WORD_ARGUMENTS ? 16 : 8}` as const;
    parts.push({ id, flags, x: data[type](), y: data[type](), matrix: readMatrix(data, flags) });
  }
  return parts;
}

export const hasProgram = (parts: GlyphPart[]): boolean =>
  parts.some(({ flags }) => flags & Part.HAS_PROGRAM);

function readCoordinates(data: Reader, flags: number[], isByte: number): number[] {
  // For a byte this bit is the sign; otherwise it says that nothing is stored.
  const isPositiveOrSame = isByte << 3;
  let value = 0;
  return flags.map((flag) => {
    if (flag & isByte) return (value += flag & isPositiveOrSame ? data.u8() : -data.u8());
    return flag & isPositiveOrSame ? value : (value += data.i16());
  });
}

function readRecord(data: Reader): GlyphRecord {
  const contourCount = data.i16();
  const [left, top] = [data.i16(), data.skip(4).i16()];
  if (contourCount === 0) return emptyRecord();
  if (contourCount < 0) {
    const parts = readParts(data);
    return {
      left,
      top,
      outline: emptyOutline(),
      parts,
      program: data.take(hasProgram(parts) ? data.u16() : 0),
    };
  }

  const contourEnds = data.list(contourCount, () => data.u16());
  if (contourEnds.some((end, i) => i > 0 && end < contourEnds[i - 1]))
    throw new FontDamage("contours are out of order");
  const pointCount = contourEnds[contourCount - 1] + 1;
  const program = data.take(data.u16());
  const flags: number[] = [];
  while (flags.length < pointCount) {
    const flag = data.u8();
    for (let left = flag & REPEATS ? data.u8() : 0; left >= 0 && flags.length < pointCount; left--)
      flags.push(flag);
  }
  const outline = {
    x: readCoordinates(data, flags, X_IS_BYTE),
    y: readCoordinates(data, flags, Y_IS_BYTE),
    kinds: flags.map((flag) => flag & ON_CURVE),
    contourEnds,
    overlaps: (flags[0] & OVERLAPS) !== 0,
  };
  return { left, top, outline, parts: [], program };
}

/** Reads glyphs from the "glyf" and "loca" tables. */
export function plainGlyphs(tables: Tables): (id: number) => GlyphRecord {
  const [glyphs, index] = [tables.bytes("glyf"), tables.read("loca")];
  const width = tables.read("head", 50).i16() === 0 ? 2 : 4;
  const offsetOf = (id: number): number => {
    if ((id + 1) * width > index.bytes.length) return glyphs.length;
    return width === 2 ? index.seek(id * 2).u16() * 2 : index.seek(id * 4).u32();
  };
  return (id) => {
    const start = offsetOf(id);
    const isEmpty = start >= glyphs.length || start === offsetOf(id + 1);
    return isEmpty ? emptyRecord() : readRecord(new Reader(glyphs, start));
  };
}
