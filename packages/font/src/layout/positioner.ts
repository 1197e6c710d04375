import { mulFixed } from "@pillow-ts/raster";
import type { SizedFace } from "../glyphs/sized-face.ts";
import type {
  KitDevice,
  KitFeatureLookup,
  KitFont,
  KitGlyphInfo,
  KitPositioner,
  KitSubtable,
} from "../sfnt/fontkit.ts";
import type { PlacedGlyph } from "./placed-glyph.ts";

const [PAIR, CURSIVE, LAST_MARK_TYPE] = [2, 3, 6];

/** Scales font units to 26.6 as HarfBuzz does, which first rounds the size of the em. */
export function scaleUnits({ scale, face: { unitsPerEm } }: SizedFace): (units: number) => number {
  const factor = Math.floor((mulFixed(unitsPerEm, scale) * 0x10000) / unitsPerEm) / 0x10000;
  return (units) => Math.round(units * factor) | 0;
}

/** Makes fontkit apply GPOS in 26.6 pixels. Rounding each value, and not their sum, gives Pillow's lengths. */
export class Positioner {
  readonly #processor: KitPositioner;
  #toPixels = (units: number): number => units;
  #exactScale = 1;
  #font: SizedFace | null = null;
  #isVertical = false;

  constructor(processor: KitPositioner, kit: KitFont) {
    const original = Object.getPrototypeOf(processor) as KitPositioner;
    this.#processor = processor;

    // fontkit would round this to font units.
    processor.getVariationDelta = (device) => {
      const store = device && kit.GDEF?.itemVariationStore;
      return (store && kit._variationProcessor?.getDelta(store, device.a, device.b)) ?? 0;
    };
    const scaled = (units = 0, device?: KitDevice): number =>
      this.#toPixels(units) +
      (device ? Math.round(processor.getVariationDelta(device) * this.#exactScale) : 0);
    processor.applyPositionValue = (offset, value) => {
      const position = processor.positions[processor.glyphIterator.peekIndex(offset)];
      position.xOffset += scaled(value.xPlacement, value.xPlaDevice);
      position.yOffset += scaled(value.yPlacement, value.yPlaDevice);
      if (this.#isVertical) position.yAdvance -= scaled(value.yAdvance, value.yAdvDevice);
      else position.xAdvance += scaled(value.xAdvance, value.xAdvDevice);
    };
    processor.getAnchor = (anchor) => {
      const { x, y } = original.getAnchor.call(processor, anchor);
      return { x: x * this.#exactScale, y: y * this.#exactScale };
    };
    processor.applyLookup = (type, subtable) => {
      if (type === CURSIVE) return this.#joinCursive(subtable);
      if (!original.applyLookup.call(processor, type, subtable)) return false;
      const cursor = processor.glyphIterator;
      if (type === PAIR) {
        // A second glyph that has been moved does not begin another pair.
        if (movesSecond(subtable)) cursor.index = cursor.peekIndex();
      } else if (type > CURSIVE && type <= LAST_MARK_TYPE) {
        const mark = processor.positions[cursor.index];
        mark.xOffset = Math.round(mark.xOffset);
        mark.yOffset = Math.round(mark.yOffset);
      }
      return true;
    };
  }

  apply(lookups: KitFeatureLookup[], glyphs: KitGlyphInfo[], line: PlacedGlyph[], isVertical: boolean): void {
    const { font } = line[0];
    if (font !== this.#font) {
      this.#font = font;
      this.#toPixels = scaleUnits(font);
      this.#exactScale = mulFixed(font.face.unitsPerEm, font.scale) / font.face.unitsPerEm;
    }
    this.#isVertical = isVertical;
    this.#processor.applyLookups(lookups, glyphs, line);
  }

  /** Makes the exit of a glyph meet the entry of the next. */
  #joinCursive({ coverage, entryExitRecords }: KitSubtable): boolean {
    const processor = this.#processor;
    const { glyphs, positions, glyphIterator: cursor } = processor;
    const [i, j] = [cursor.index, cursor.peekIndex()];
    if (!coverage || j >= glyphs.length) return false;
    const exitAnchor = entryExitRecords[processor.coverageIndex(coverage, glyphs[i].id)]?.exitAnchor;
    const entryAnchor = entryExitRecords[processor.coverageIndex(coverage, glyphs[j].id)]?.entryAnchor;
    if (!exitAnchor || !entryAnchor) return false;
    const [exit, entry] = [processor.getAnchor(exitAnchor), processor.getAnchor(entryAnchor)];

    const [left, right] =
      processor.direction === "rtl" ? [positions[j], positions[i]] : [positions[i], positions[j]];
    const [leftX, rightX] = processor.direction === "rtl" ? [entry.x, exit.x] : [exit.x, entry.x];
    left.xAdvance = Math.round(leftX) + left.xOffset;
    right.xAdvance -= Math.round(rightX) + right.xOffset;
    right.xOffset = -Math.round(rightX);

    const [child, parent, rise] = cursor.flags.rightToLeft
      ? [i, j, entry.y - exit.y]
      : [j, i, exit.y - entry.y];
    glyphs[child].cursiveAttachment = parent;
    positions[child].yOffset = Math.trunc(rise);
    return true;
  }
}

function movesSecond({ valueFormat2 }: KitSubtable): boolean {
  for (const field in valueFormat2) if (valueFormat2[field]) return true;
  return false;
}
