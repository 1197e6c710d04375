import {
  type Args,
  type BinaryWriter,
  bind,
  type Box,
  checkImage,
  checkNumber,
  checkNumbers,
  encodeLatin1,
  host,
  type Image,
  type Point,
  show,
  ValueError,
} from "@pillow-ts/core";

const PROLOG = `%!PS-Adobe-3.0
%%Pages: 1
%%EndComments
%%BeginProlog
% name size SetLatin1Font -
/SetLatin1Font {
  exch findfont dup length dict copy
  dup /FID undef
  dup /Encoding ISOLatin1Encoding put
  /Latin1Font exch definefont exch scalefont setfont
} bind def
%%EndProlog
%%Page: 1 1
save
`;

const BANDS: Partial<Record<string, number>> = { "1": 1, L: 1, RGB: 3, CMYK: 4 };
const HEX_BYTES_PER_LINE = 39;

/** A string in which every character that means something to PostScript is escaped, so text stays text. */
function literal(text: string): string {
  const beyond = /[\u0100-\u{10ffff}]/u.exec(text.normalize())?.[0];
  if (beyond) throw new ValueError(`PostScript text must be Latin-1, but ${show(text)} has ${show(beyond)}`);
  const escaped = text
    .normalize()
    .replace(/[^ -~]|[()\\%]/g, (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return `(${escaped})`;
}

const numbers = (values: unknown, count: number, name: string): string =>
  checkNumbers(values, count, name).join(" ");

/** Writes a page of PostScript. Coordinates are points, from the bottom left corner. */
export class PSDraw {
  /** By default, standard output. */
  readonly fp: BinaryWriter;

  constructor(fp: BinaryWriter | null = null) {
    this.fp = fp ?? { write: host.print };
  }

  /** Starts the page. As in Pillow, `id`, which is null by default, is not used. */
  begin_document(id?: string | null): void;
  begin_document(): void {
    this.#write(PROLOG);
  }

  /** Ends the page. */
  end_document(): void {
    this.#write("restore showpage\n%%EOF\n");
  }

  /** Chooses a PostScript font, such as `"Helvetica"`, and its size in points. */
  setfont(font: string, size: number): void {
    this.#write(`${literal(font)} cvn ${numbers([size], 1, "size")} SetLatin1Font\n`);
  }

  /** Draws a straight line between two points. */
  line(xy0: Point, xy1: Point): void {
    this.#write(`${numbers(xy0, 2, "xy0")} moveto ${numbers(xy1, 2, "xy1")} lineto stroke\n`);
  }

  /** Fills `[left, bottom, width, height]` with black. */
  rectangle(box: Box): void {
    const [left, bottom, width, height] = checkNumbers(box, 4, "box");
    this.#write(`${left} ${bottom} moveto ${width} 0 rlineto 0 ${height} rlineto ${-width} 0 rlineto fill\n`);
  }

  /** Draws text in the font from `setfont`. */
  text(xy: Point, text: string): void {
    this.#write(`${numbers(xy, 2, "xy")} moveto ${literal(text)} show\n`);
  }

  /** Centres an image in `[left, bottom, right, top]`, at `dpi` (100, or 200 for mode 1) or smaller to fit. */
  image(
    box: Box,
    im: Image,
    ...args: Args<
      {
        /** Pixels per inch. By default 100, or 200 for mode 1. */
        dpi?: number | null;
      },
      ["dpi"]
    >
  ): void {
    const { dpi } = bind<{ dpi?: number | null }>({ name: "image", positional: ["dpi"] }, args);
    const [left, bottom, right, top] = checkNumbers(box, 4, "box");
    const { mode, width, height } = checkImage(im);
    const bands = BANDS[mode];
    if (!bands) throw new ValueError(`PostScript cannot hold mode ${mode}; convert it to RGB`);
    if (width === 0 || height === 0) return;
    const natural = 72 / checkNumber(dpi || (mode === "1" ? 200 : 100), "dpi");
    const scale = Math.min(natural, (right - left) / width, (top - bottom) / height);
    const corner = [(left + right - scale * width) / 2, (bottom + top - scale * height) / 2];
    const bytes = im.tobytes();
    // The filter is drained after the image, so that its end marker is not read as a command.
    this.#write(
      `gsave ${corner.join(" ")} translate ${scale} ${scale} scale\n` +
        `{ currentfile /ASCIIHexDecode filter ${width} ${height} ${mode === "1" ? 1 : 8} [1 0 0 -1 0 ${height}]\n` +
        `4 index false ${bands} colorimage flushfile } exec\n`,
    );
    this.#writeHex(bytes);
    this.#write(">\ngrestore\n");
  }

  #writeHex(bytes: Uint8Array): void {
    const digits = encodeLatin1("0123456789abcdef");
    const hex = new Uint8Array(2 * bytes.length + Math.floor(bytes.length / HEX_BYTES_PER_LINE));
    for (let i = 0, at = 0; i < bytes.length;) {
      hex[at++] = digits[bytes[i] >> 4];
      hex[at++] = digits[bytes[i] & 15];
      if (++i % HEX_BYTES_PER_LINE === 0) hex[at++] = 0x0a;
    }
    this.fp.write(hex);
  }

  #write(source: string): void {
    this.fp.write(encodeLatin1(source));
  }
}
