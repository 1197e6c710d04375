import { clamp, OSError, type Source } from "@pillow-ts/core";
import { readFont } from "./find-font.ts";
import { guardFont, labelOf } from "./guard.ts";
import type { DesignSpace } from "./sfnt/axes.ts";
import type { Face } from "./sfnt/face.ts";
import { asciiName, familyAndStyle } from "./sfnt/names.ts";
import { FontFileData } from "./sfnt/open.ts";

/** One font of a file, at one position in its design space. It never changes. */
export class Typeface {
  readonly file: FontFileData;
  /** Null if the font came as bytes. */
  readonly path: string | null;
  readonly face: Face;
  /** Of the named instance that was chosen. */
  readonly #styleId: number | null;

  private constructor(file: FontFileData, path: string | null, face: Face, styleId: number | null = null) {
    this.file = file;
    this.path = path;
    this.face = face;
    this.#styleId = styleId;
  }

  static open(source: Source | Typeface, index: number, encoding: string): Typeface {
    const { file, path } = source instanceof Typeface ? source : Typeface.#read(source);
    return new Typeface(
      file,
      path,
      guardFont(path, () => file.face(index, encoding)),
    );
  }

  static #read(source: Source): { file: FontFileData; path: string | null } {
    const { bytes, path } = readFont(source);
    return { file: FontFileData.of(bytes, path === null), path };
  }

  /** Runs work that reads the font, and reports damage. */
  guard<T>(work: () => T): T {
    return guardFont(this.path, work);
  }

  get names(): [family: string | null, style: string | null] {
    return this.guard(() => {
      const [family, style] = familyAndStyle(this.face.tables);
      return [family, this.#styleId === null ? style : asciiName(this.face.tables, this.#styleId)];
    });
  }

  get designSpace(): DesignSpace {
    if (this.face.designSpace) return this.face.designSpace;
    throw new OSError(`the font ${labelOf(this.path)} is not a variable font`);
  }

  /** Positions are 16.16. Axes without one take their default. */
  at(position: readonly number[], styleId = this.#styleId): Typeface {
    const within = this.designSpace.axes.map((axis, i) =>
      clamp(position[i] ?? axis.default, axis.minimum, axis.maximum),
    );
    return new Typeface(
      this.file,
      this.path,
      this.guard(() => this.face.at(within)),
      styleId,
    );
  }
}
