import { encodeLatin1, getPacker } from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Image, type Mode, ValueError } from "@pillow-ts/core/public";
import { checkSides } from "../shared/fields.ts";

export const MODES: readonly Mode[] = ["L", "RGB", "CMYK"];
/** Lines of PostScript must stay below 256 characters. */
const PAIRS_PER_LINE = 62;
const STRIP_BYTES = 1 << 16;

/** One pixel is one point. The procedure also reads the data's end mark, which the image operator may leave. */
function prologue({ width, height, im: { bands } }: Image): string {
  return `%!PS-Adobe-3.0 EPSF-3.0
%%Creator: pillow-ts
%%BoundingBox: 0 0 ${width} ${height}
%%LanguageLevel: 2
%%Pages: 1
%%EndComments
%%Page: 1 1
%ImageData: ${width} ${height} 8 ${bands} 0 1 2 "paint"
save 2 dict begin
/samples currentfile /ASCIIHexDecode filter def
/paint { ${width} ${height} 8 [1 0 0 -1 0 ${height}] samples false ${bands} colorimage samples flushfile } def
paint`;
}

const EPILOGUE = ">\nend restore showpage\n%%EOF\n";

/** The four digits of each pair of bytes. */
let digitsOfPair: Int32Array | undefined;

function makeDigits(): Int32Array {
  const digits = encodeLatin1("0123456789abcdef");
  const bytes = new Uint8Array(Uint16Array.from({ length: 1 << 16 }, (_, pair) => pair).buffer);
  const text = new Uint8Array(2 * bytes.length).map(
    (_, i) => digits[(bytes[i >> 1] >> (i & 1 ? 0 : 4)) & 15],
  );
  return new Int32Array(text.buffer);
}

/** Lines of hexadecimal digits, each after spaces that keep its words aligned. */
function toHex(pairs: Uint16Array): Uint8Array {
  const digits = (digitsOfPair ??= makeDigits());
  const [lineStart] = new Int32Array(encodeLatin1("\n   ").buffer);
  const text = new Int32Array(pairs.length + Math.ceil(pairs.length / PAIRS_PER_LINE));
  for (let from = 0, to = 0; from < pairs.length;) {
    text[to++] = lineStart;
    for (const end = Math.min(pairs.length, from + PAIRS_PER_LINE); from < end; from++)
      text[to++] = digits[pairs[from]];
  }
  return new Uint8Array(text.buffer);
}

export function save(im: Image, fp: BinaryWriter): void {
  if (!MODES.includes(im.mode))
    throw new ValueError(`EPS cannot hold mode ${im.mode}; convert it to L, RGB or CMYK first`);
  checkSides(im, "EPS");
  fp.write(encodeLatin1(prologue(im)));
  const packer = getPacker(im.mode, im.mode);
  const rowBytes = packer.rawBytes(im.width);
  // With an even number of rows, only the last strip can end in half a pair.
  const stripRows = 2 * Math.ceil(STRIP_BYTES / rowBytes / 2);
  const strip = new Uint8Array(stripRows * rowBytes);
  for (let top = 0; top < im.height; top += stripRows) {
    const rows = Math.min(stripRows, im.height - top);
    for (let y = 0; y < rows; y++) packer.convert(im.im.row(top + y), strip.subarray(y * rowBytes), im.width);
    const text = toHex(new Uint16Array(strip.buffer, 0, Math.ceil((rows * rowBytes) / 2)));
    fp.write((rows * rowBytes) % 2 ? text.subarray(0, -2) : text);
  }
  fp.write(encodeLatin1(EPILOGUE));
}
