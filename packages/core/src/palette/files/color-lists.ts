import { badLine, type Line, type LoadedPalette, readBytes } from "./lines.ts";

/** The RGB colours after `GIMP Palette`, up to `limit` of them. A colour's name may follow its numbers. */
export function readGimpPalette(lines: Line[], limit = 256): Uint8Array {
  const colors = lines.filter(({ text }) => !/^[a-z]\w*:/i.test(text)).slice(0, limit);
  const bytes = colors.flatMap((line) => {
    const color = readBytes(line.words, 3);
    if (!color) throw badLine(line, "red, green and blue from 0 to 255");
    return color;
  });
  return Uint8Array.from(bytes);
}

/** What `ImagePalette.save` writes: an index, then a grey level or a colour. Entries left out are grey. */
export function readIndexedPalette(lines: Line[]): LoadedPalette {
  const bands = lines.at(0)?.words.length === 5 ? 4 : 3;
  const bytes = new Uint8Array(256 * bands).map((_, i) => (i % bands === 3 ? 255 : i / bands));
  for (const line of lines) {
    const [index, ...color] = readBytes(line.words, line.words.length) ?? [];
    if (color.length !== bands && color.length !== 1)
      throw badLine(line, "an index and a color, from 0 to 255");
    bytes.set(color.length === 1 ? [color[0], color[0], color[0]] : color, index * bands);
  }
  return [bytes, bands === 4 ? "RGBA" : "RGB"];
}
