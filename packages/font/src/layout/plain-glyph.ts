import type { Face } from "../sfnt/face.ts";
import type { KitGlyphInfo, KitProcessor } from "../sfnt/fontkit.ts";

const [BASE, LIGATURE, MARK] = [1, 2, 3];

/** Gives the class of a glyph in "GDEF", with the class of a mark in the higher bits. */
export function glyphClassifier(
  { kit: { GDEF }, glyphCount }: Face,
  processor: KitProcessor,
): (id: number) => number {
  if (!GDEF?.glyphClassDef) return () => BASE;
  const { glyphClassDef, markAttachClassDef } = GDEF;
  const classes = new Int32Array(glyphCount).fill(-1);
  return (id) => {
    if (classes[id] < 0) {
      const markClass = markAttachClassDef ? processor.getClassID(id, markAttachClassDef) : 0;
      classes[id] = (processor.getClassID(id, glyphClassDef) & 7) | (markClass << 3);
    }
    return classes[id];
  };
}

/** What fontkit's lookups need of a glyph. Its own class copies the set of features for each; these share one. */
export class PlainGlyph implements KitGlyphInfo {
  id: number;
  readonly codePoints: number[];
  readonly features: Record<string, boolean>;
  readonly #classOf: (id: number) => number;
  ligatureID: number | null = null;
  ligatureComponent: number | null = null;
  cursiveAttachment: number | null = null;
  markAttachment: number | null = null;

  constructor(
    id: number,
    codePoint: number,
    features: Record<string, boolean>,
    classOf: (id: number) => number,
  ) {
    this.id = id;
    this.codePoints = [codePoint];
    this.features = features;
    this.#classOf = classOf;
  }

  get isBase(): boolean {
    return (this.#classOf(this.id) & 7) === BASE;
  }

  get isLigature(): boolean {
    return (this.#classOf(this.id) & 7) === LIGATURE;
  }

  get isMark(): boolean {
    return (this.#classOf(this.id) & 7) === MARK;
  }

  get markAttachmentType(): number {
    return this.#classOf(this.id) >> 3;
  }
}
