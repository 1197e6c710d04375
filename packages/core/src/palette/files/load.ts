import { decodeLines, isPath, OSError, readSource, type Source } from "@pillow-ts/platform";
import { readGimpGradient } from "./gimp-gradient.ts";
import { badLine, dataLines, type Line, type LoadedPalette, readBytes } from "./lines.ts";

/** The first 256 colours after `GIMP Palette`. A colour's name may follow its numbers. */
function readGimpPalette(lines: Line[]): LoadedPalette {
  const colors = lines.filter(({ text }) => !/^[a-z]\w*:/i.test(text)).slice(0, 256);
  const bytes = colors.flatMap((line) => {
    const color = readBytes(line.words, 3);
    if (!color) throw badLine(line, "red, green and blue from 0 to 255");
    return color;
  });
  return [Uint8Array.from(bytes), "RGB"];
}

/** What `ImagePalette.save` writes: an index, then a grey level or a colour. Entries left out are grey. */
function readIndexedPalette(lines: Line[]): LoadedPalette {
  const bands = lines[0].words.length === 5 ? 4 : 3;
  const bytes = new Uint8Array(256 * bands).map((_, i) => (i % bands === 3 ? 255 : i / bands));
  for (const line of lines) {
    const [index, ...color] = readBytes(line.words, line.words.length) ?? [];
    if (color.length !== bands && color.length !== 1)
      throw badLine(line, "an index and a color, from 0 to 255");
    bytes.set(color.length === 1 ? [color[0], color[0], color[0]] : color, index * bands);
  }
  return [bytes, bands === 4 ? "RGBA" : "RGB"];
}

/** Reads a GIMP palette (.gpl), a GIMP gradient (.ggr) or a saved palette, as the arguments of `putpalette`. */
export function load(filename: Source): LoadedPalette {
  const lines = dataLines(decodeLines(readSource(filename)));
  try {
    if (lines.length === 0) throw new OSError("it is empty");
    if (/^GIMP Palette/i.test(lines[0].text)) return readGimpPalette(lines.slice(1));
    return /^GIMP Gradient/i.test(lines[0].text)
      ? readGimpGradient(lines.slice(1))
      : readIndexedPalette(lines);
  } catch (error) {
    if (!(error instanceof OSError)) throw error;
    throw new OSError(
      `cannot load palette${isPath(filename) ? ` "${String(filename)}"` : ""}: ${error.message}`,
    );
  }
}
