import { clamp, OSError } from "@pillow-ts/core";
import { guardFont, labelOf } from "./guard.ts";
import type { DesignSpace } from "./sfnt/axes.ts";
import type { Face } from "./sfnt/face.ts";
import { familyAndStyle, nameOf } from "./sfnt/names.ts";
import type { FontFileData } from "./sfnt/open.ts";

interface Origin {
  readonly file: FontFileData;
  /** Null if the font came as bytes. */
  readonly path: string | null;
  /** In its collection. */
  readonly index: number;
}

interface Variation {
  readonly position: readonly number[];
  /** Of the named instance that was chosen. */
  readonly styleId?: number;
}

/** One font of a file, at one position in its design space. It never changes. */
export class Typeface implements Origin {
  readonly file: FontFileData;
  readonly path: string | null;
  readonly index: number;
  readonly face: Face;
  readonly #variation?: Variation;

  private constructor({ file, path, index }: Origin, face: Face, variation?: Variation) {
    this.file = file;
    this.path = path;
    this.index = index;
    this.face = face;
    this.#variation = variation;
  }

  static of(file: FontFileData, path: string | null, index: number, encoding: string): Typeface {
    const face = guardFont(path, () => file.face(index, encoding));
    return new Typeface({ file, path, index }, face);
  }

  /** Runs work that reads the font, and reports damage. */
  guard<T>(work: () => T): T {
    return guardFont(this.path, work);
  }

  get names(): [family: string | null, style: string | null] {
    return this.guard(() => {
      const [family, style] = familyAndStyle(this.face.tables);
      const styleId = this.#variation?.styleId;
      return [family, styleId === undefined ? style : nameOf(this.face.tables, styleId)];
    });
  }

  get designSpace(): DesignSpace {
    if (this.face.designSpace) return this.face.designSpace;
    throw new OSError(`the font ${labelOf(this.path)} is not a variable font`);
  }

  /** Positions are 16.16. Axes without one take their default. */
  at(given: readonly number[], styleId = this.#variation?.styleId): Typeface {
    const position = this.designSpace.axes.map((axis, i) =>
      clamp(given[i] ?? axis.default, axis.minimum, axis.maximum),
    );
    const face = this.guard(() => this.face.at(position));
    return new Typeface(this, face, { position, styleId });
  }

  withEncoding(encoding: string): Typeface {
    const plain = Typeface.of(this.file, this.path, this.index, encoding);
    return this.#variation ? plain.at(this.#variation.position, this.#variation.styleId) : plain;
  }
}
