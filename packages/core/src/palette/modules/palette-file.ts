import type { Source } from "@pillow-ts/platform";
import { readIndexedPalette } from "../files/color-lists.ts";
import { dataLines, type LoadedPalette } from "../files/lines.ts";

/** A palette as `ImagePalette.save` writes it. A faulty line is a ValueError, or a SyntaxError if it is very long. */
export class PaletteFile {
  /** `"RGB"`, or `"RGBA"` if the file gives four bands. */
  readonly rawmode: LoadedPalette[1];
  /** The bands of each of the 256 colours in turn. Those that the file leaves out are grey. */
  palette: Uint8Array;

  /** Reads a path, bytes or an open file. */
  constructor(fp: Source) {
    [this.palette, this.rawmode] = readIndexedPalette(dataLines(fp));
  }

  /** The arguments of `putpalette`. */
  getpalette(): LoadedPalette {
    return [this.palette, this.rawmode];
  }
}
