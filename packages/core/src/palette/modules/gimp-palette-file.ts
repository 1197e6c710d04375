import type { BytesLike, Source } from "@pillow-ts/platform";
import { readGimpPalette } from "../files/color-lists.ts";
import { linesUnder } from "../files/lines.ts";

const HEADING = "GIMP Palette";

/** A GIMP palette (.gpl). A file of another kind is a SyntaxError, and a faulty colour a ValueError. */
export class GimpPaletteFile {
  /** How the colours are laid out. */
  readonly rawmode = "RGB";
  /** The bands of each colour in turn. */
  palette: Uint8Array;

  /** Reads the first 256 colours from a path, bytes or an open file. */
  constructor(fp: Source) {
    this.palette = readGimpPalette(linesUnder(HEADING, fp));
  }

  /** Reads all the colours, even if they are more than an image's palette can hold. */
  static frombytes(data: BytesLike): GimpPaletteFile {
    const file = new this(data);
    file.palette = readGimpPalette(linesUnder(HEADING, data), Infinity);
    return file;
  }

  /** The arguments of `putpalette`. */
  getpalette(): [bytes: Uint8Array, rawmode: "RGB"] {
    return [this.palette, this.rawmode];
  }
}
