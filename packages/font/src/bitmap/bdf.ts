import { checkPixelLimit, decodeLines, Image, OSError, readSource, show, type Source } from "@pillow-ts/core";
import { FontFile, type FontFileGlyph } from "./font-file.ts";
import { GLYPH_COUNT } from "./image-font.ts";

/** Bitmap fonts keep their metrics in 16 bits. */
const MAX_METRIC = 32_767;

function propertiesOf(lines: readonly string[]): Map<string, string> {
  return new Map(
    lines.map((line) => {
      const [name] = line.split(" ", 1);
      return [name, line.slice(name.length + 1)];
    }),
  );
}

function numbersOf(properties: Map<string, string>, name: string, count: number): number[] {
  const text = properties.get(name) ?? "";
  const numbers = text.trim().split(/\s+/, count).map(parseFloat);
  const limit = name === "ENCODING" ? Infinity : MAX_METRIC;
  if (numbers.length === count && numbers.every((n) => Number.isInteger(n) && Math.abs(n) <= limit))
    return numbers;
  throw new OSError(
    `damaged BDF file: a glyph's ${name} is ${show(text)}, and must be ${count} small integers`,
  );
}

function readGlyph(properties: Map<string, string>, rows: readonly string[]): FontFileGlyph {
  const [width, height, left, bottom] = numbersOf(properties, "BBX", 4);
  const [dx, dy] = numbersOf(properties, "DWIDTH", 2);
  const rowBytes = Math.ceil(width / 8);
  // Glyphs without rows are blank. Their size is all that a file pays for, so it must be small.
  if (width < 0 || height < 0 || (width * height > 1 << 16 && rows.join("").length < 2 * rowBytes * height)) {
    throw new OSError(`damaged BDF file: a glyph of ${width}x${height} has no such bitmap`);
  }
  checkPixelLimit(width, height);
  const bits = new Uint8Array(rowBytes * height).map((_, i) => {
    const at = 2 * (i % rowBytes);
    return parseInt(rows[Math.floor(i / rowBytes)]?.slice(at, at + 2), 16);
  });
  const placement = [left, 0 - bottom - height, left + width, 0 - bottom] as const;
  return [[dx, dy], placement, [0, 0, width, height], Image.frombytes("1", [width, height], bits)];
}

/** A font in the X Window System's Bitmap Distribution Format. */
export class BdfFontFile extends FontFile {
  constructor(fp: Source) {
    super();
    const [header, ...glyphs] = decodeLines(readSource(fp))
      .join("\n")
      .split(/^STARTCHAR.*/m);
    if (!header.startsWith("STARTFONT 2.1"))
      throw new SyntaxError(
        "the font does not begin with STARTFONT 2.1, as a BDF file does; if it is gzipped, unpack it first",
      );
    const linesOf = (text: string): string[] => text.trim().split("\n");
    this.info = propertiesOf(linesOf(header));
    // Only the last glyph with a code is built, because a short record can stand for a large blank one.
    const records = new Map<number, [properties: Map<string, string>, rows: string[]]>();
    for (const glyph of glyphs) {
      const [description, bitmap = ""] = glyph.split(/^(?:BITMAP|ENDCHAR).*/m);
      const properties = propertiesOf(linesOf(description));
      const [code] = numbersOf(properties, "ENCODING", 1);
      if (code >= 0 && code < GLYPH_COUNT) records.set(code, [properties, linesOf(bitmap)]);
    }
    for (const [code, record] of records) this.glyph[code] = readGlyph(...record);
  }
}
