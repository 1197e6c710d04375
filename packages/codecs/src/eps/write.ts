import { encodeLatin1, getPacker } from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Image, type Mode, ValueError } from "@pillow-ts/core/public";
import { checkSides } from "../shared/fields.ts";
import { writePieces } from "../shared/rows.ts";

export const MODES: readonly Mode[] = ["L", "RGB", "CMYK"];
/** Lines of PostScript should stay below 256 characters. */
const BYTES_PER_LINE = 120;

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
paint
`;
}

const EPILOGUE = ">\nend restore showpage\n%%EOF\n";

/** Writes two digits for each byte, in lines that end in a space and a line feed. Returns how many pairs that made. */
function toHex(bytes: Uint8Array, digits: Uint16Array, out: Uint16Array): number {
  let count = 0;
  for (let at = 0; at < bytes.length; out[count++] = digits[256]) {
    for (const end = Math.min(bytes.length, at + BYTES_PER_LINE); at < end; at++)
      out[count++] = digits[bytes[at]];
  }
  return count;
}

function* pieces(im: Image): Generator<Uint8Array> {
  yield encodeLatin1(prologue(im));
  const pairs = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
  const digits = new Uint16Array(encodeLatin1(`${pairs.join("")} \n`).buffer);
  const packer = getPacker(im.mode, im.mode);
  const row = new Uint8Array(packer.rawBytes(im.width));
  const out = new Uint16Array(row.length + Math.ceil(row.length / BYTES_PER_LINE));
  for (let y = 0; y < im.height; y++) {
    packer.convert(im.im.row(y), row, im.width);
    yield new Uint8Array(out.buffer, 0, 2 * toHex(row, digits, out));
  }
  yield encodeLatin1(EPILOGUE);
}

export function save(im: Image, fp: BinaryWriter): void {
  if (!MODES.includes(im.mode))
    throw new ValueError(`EPS cannot hold mode ${im.mode}; convert it to L, RGB or CMYK first`);
  checkSides(im, "EPS");
  writePieces(fp, pieces(im));
}
