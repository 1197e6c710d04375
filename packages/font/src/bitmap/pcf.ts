import {
  type Args,
  bind,
  checkPixelLimit,
  decodeLatin1,
  hasSignature,
  Image,
  isPath,
  readSource,
  roundUp,
  show,
  type Source,
  ValueError,
} from "@pillow-ts/core";
import { FontDamage, guardFont } from "../guard.ts";
import { Reader } from "../sfnt/reader.ts";
import { FontFile, type FontFileGlyph } from "./font-file.ts";
import { GLYPH_COUNT } from "./image-font.ts";

const [PROPERTIES, METRICS, BITMAPS, ENCODINGS] = [1, 4, 8, 32];
/** The bits of a table's format. The lowest two give the padding of rows. */
const [BIG_ENDIAN, HIGH_BIT_FIRST, BYTE_METRICS] = [4, 8, 0x100];
const NO_GLYPH = 0xffff;
/** Each can point into the same long string. Real fonts have about thirty. */
const MAX_PROPERTIES = 1024;

interface PcfOptions {
  /** Which 256 characters to take, such as `"iso8859-2"` or `"cp1250"`; Latin-1 by default. */
  charset_encoding?: string;
}

const PCF = { name: "PcfFontFile", positional: ["charset_encoding"] } as const;

function openTable(bytes: Uint8Array, type: number): { table: Reader; format: number } {
  const table = new Reader(bytes, 4);
  table.littleEndian = true;
  const entry = table
    .list(table.u32(), () => table.list(4, () => table.u32()))
    .find((fields) => fields[0] === type);
  if (!entry) throw new FontDamage(`it has no table of type ${type}`);
  const format = table.seek(entry[3]).u32();
  table.littleEndian = !(format & BIG_ENDIAN);
  return { table, format };
}

function readProperties(bytes: Uint8Array): Map<string, string | number> {
  const { table } = openTable(bytes, PROPERTIES);
  const count = table.u32();
  if (count > MAX_PROPERTIES)
    throw new FontDamage(`it has ${count} properties; the limit is ${MAX_PROPERTIES}`);
  const entries = table.list(count, () => [table.u32(), table.u8(), table.i32()]);
  const strings = decodeLatin1(table.take(table.skip(-entries.length & 3).u32()));
  const stringAt = (at: number): string => strings.slice(at, strings.indexOf("\0", at));
  return new Map(
    entries.map(([name, isString, value]) => [stringAt(name), isString ? stringAt(value) : value]),
  );
}

/** Left, right, advance, ascent and descent of each glyph. */
function readMetrics(bytes: Uint8Array): number[][] {
  const { table, format } = openTable(bytes, METRICS);
  if (format & BYTE_METRICS) return table.list(table.u16(), () => table.list(5, () => table.u8() - 128));
  return table.list(table.u32(), () => table.list(6, () => table.i16()));
}

function sizeOf([left, right, , ascent, descent]: number[]): [width: number, height: number] {
  const [width, height] = [right - left, ascent + descent];
  if (width < 0 || height < 0) throw new FontDamage(`a glyph measures ${width}x${height}`);
  return [width, height];
}

/** Characters can all share one large bitmap, so the pixel limit applies to their glyphs together. */
function glyphReader(bytes: Uint8Array, indices: readonly number[]): (index: number) => FontFileGlyph {
  const metrics = readMetrics(bytes);
  const { table, format } = openTable(bytes, BITMAPS);
  const offsets = table.list(table.u32(), () => table.u32());
  if (offsets.length !== metrics.length) throw new FontDamage("its bitmaps and its metrics differ in number");
  const absent = indices.find((index) => index >= metrics.length);
  if (absent !== undefined) throw new FontDamage(`it refers to glyph ${absent}, which it does not have`);
  const sizes = indices.map((index) => sizeOf(metrics[index]));
  checkPixelLimit(
    sizes.reduce((pixels, [width, height]) => pixels + width * height, 0),
    1,
  );
  const start = table.at + 16;
  const padding = 1 << (format & 3);
  return (index) => {
    const [left, right, advance, ascent, descent] = metrics[index];
    const [width, height] = sizeOf(metrics[index]);
    const stride = roundUp(width / 8, padding);
    const bits = table.seek(start + offsets[index]).take(stride * height);
    const picture = Image.frombytes(
      "1",
      [width, height],
      bits,
      "raw",
      format & HIGH_BIT_FIRST ? "1" : "1;R",
      stride,
    );
    return [[advance, 0], [left, 0 - ascent, right, descent], [0, 0, width, height], picture];
  };
}

/** Gives the index of the glyph for a character. The table has a row for each high byte. */
function encodingReader(bytes: Uint8Array): (codePoint: number) => number {
  const { table } = openTable(bytes, ENCODINGS);
  const [firstColumn, lastColumn, firstRow, lastRow] = table.list(5, () => table.u16());
  const start = table.at;
  return (codePoint) => {
    const [row, column] = [codePoint >> 8, codePoint & 255];
    if (row < firstRow || row > lastRow || column < firstColumn || column > lastColumn) return NO_GLYPH;
    return table
      .seek(start + 2 * ((row - firstRow) * (lastColumn - firstColumn + 1) + column - firstColumn))
      .u16();
  };
}

/** The character for each byte. */
function charactersOf(encoding: string): string {
  const bytes = new Uint8Array(GLYPH_COUNT).map((_, i) => i);
  if (/^(iso-?8859[-_]1|latin[-_]?1)$/i.test(encoding)) return decodeLatin1(bytes);
  try {
    const decoder = new TextDecoder(encoding.replaceAll("_", "-"));
    return Array.from(bytes, (byte) => decoder.decode(Uint8Array.of(byte))).join("");
  } catch (cause) {
    throw new ValueError(`unknown charset_encoding ${show(encoding)}; try "iso8859-1" or "cp1250"`, {
      cause,
    });
  }
}

/** A font in the X Window System's Portable Compiled Format. */
export class PcfFontFile extends FontFile {
  /** Which 256 characters were taken. */
  readonly charset_encoding: string;

  constructor(fp: Source, ...args: Args<PcfOptions, typeof PCF.positional>) {
    super();
    this.charset_encoding = bind<PcfOptions>(PCF, args).charset_encoding ?? "iso8859-1";
    const characters = charactersOf(this.charset_encoding);
    const bytes = readSource(fp);
    if (!hasSignature(bytes, "\x01fcp"))
      throw new SyntaxError("the font lacks the signature of PCF; if it is gzipped, unpack it first");
    guardFont(isPath(fp) ? String(fp) : null, () => {
      this.info = readProperties(bytes);
      const indexOf = encodingReader(bytes);
      const indices = Array.from(characters, (character) =>
        character === "\ufffd" ? NO_GLYPH : indexOf(character.charCodeAt(0)),
      );
      const glyphAt = glyphReader(
        bytes,
        indices.filter((index) => index !== NO_GLYPH),
      );
      this.glyph = indices.map((index) => (index === NO_GLYPH ? null : glyphAt(index)));
    });
  }
}
