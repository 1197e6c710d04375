import { isPath, OSError, type Source, ValueError } from "@pillow-ts/platform";
import { readGimpPalette, readIndexedPalette } from "./color-lists.ts";
import { readGimpGradient, sampleGradient } from "./gimp-gradient.ts";
import { dataLines, hasHeading, type LoadedPalette } from "./lines.ts";

/** Reads a GIMP palette (.gpl), a GIMP gradient (.ggr) or a saved palette, as the arguments of `putpalette`. */
export function load(filename: Source): LoadedPalette {
  const lines = dataLines(filename);
  try {
    if (lines.length === 0) throw new OSError("it is empty");
    if (hasHeading(lines, "GIMP Palette")) return [readGimpPalette(lines.slice(1)), "RGB"];
    return hasHeading(lines, "GIMP Gradient")
      ? [sampleGradient(readGimpGradient(lines.slice(1)), 256), "RGBA"]
      : readIndexedPalette(lines);
  } catch (error) {
    if (!(error instanceof OSError || error instanceof ValueError || error instanceof SyntaxError))
      throw error;
    const name = isPath(filename) ? `"${String(filename)}"` : "the data";
    throw new OSError(`${name} is no usable palette: ${error.message}`);
  }
}
