import {
  concatBytes,
  decodeLatin1,
  encodeLatin1,
  FileNotFoundError,
  hasSignature,
  host,
  Image,
  OSError,
  type Pixels,
  pixelsOf,
  show,
  viewOf,
} from "@pillow-ts/core";
import { withoutExtension } from "../installed/folders.ts";
import { FontDamage, guardFont } from "../guard.ts";
import { Reader } from "../sfnt/reader.ts";
import { GLYPH_COUNT, type GlyphMetrics, ImageFont } from "./image-font.ts";

// A .pil file: two lines of header, any further lines, "DATA", and ten 16-bit numbers for each of 256 glyphs.
// The glyphs themselves are in a picture of the same name.

const [SIGNATURE, DATA] = ["PILfont\n", "DATA\n"];

function findSheet(root: string): { file: string; pixels: Pixels } {
  for (const file of [`${root}.png`, `${root}.gif`, `${root}.pbm`]) {
    try {
      const picture = Image.open(host.readFile(file));
      if (picture.mode === "1" || picture.mode === "L") return { file, pixels: pixelsOf(picture) };
    } catch (error) {
      if (!(error instanceof OSError)) throw error;
    }
  }
  throw new OSError(
    `the glyphs of the font are missing; put a picture of mode "1" or "L" at ${root}.png, .gif or .pbm`,
  );
}

/** Reads a .pil file, and the picture of its glyphs that lies beside it. */
export function load(filename: string | URL): ImageFont {
  const path = host.toPath(filename);
  const bytes = host.readFile(path);
  const sheet = findSheet(withoutExtension(path));
  if (!hasSignature(bytes, SIGNATURE))
    throw new SyntaxError(
      `${show(path)} does not begin with "PILfont"; open other fonts with ImageFont.truetype`,
    );
  const text = decodeLatin1(bytes);
  const end = text.indexOf(`\n${DATA}`, SIGNATURE.length) + 1;
  const metrics = guardFont(path, () => {
    if (end === 0) throw new FontDamage("it has no table of glyphs");
    const table = new Reader(bytes, end + DATA.length);
    const pair = (): [number, number] => [table.i16(), table.i16()];
    return table.list(GLYPH_COUNT, (): GlyphMetrics => [
      pair(),
      [...pair(), ...pair()],
      [...pair(), ...pair()],
    ]);
  });
  const font = new ImageFont(sheet.pixels, metrics);
  font.file = sheet.file;
  font.info = text
    .slice(0, end)
    .split(/(?<=\n)/)
    .slice(2)
    .map(encodeLatin1);
  return font;
}

/** Like `load`, but looks in the current folder and then in those of `NODE_PATH`. */
export function load_path(filename: string): ImageFont {
  const folders = (host.readVariable("NODE_PATH") ?? "").split(host.system === "win32" ? ";" : ":");
  let unusable: OSError | undefined;
  for (const path of [filename, ...folders.filter(Boolean).map((folder) => `${folder}/${filename}`)]) {
    try {
      return load(path);
    } catch (error) {
      if (!(error instanceof OSError)) throw error;
      if (!(error instanceof FileNotFoundError)) unusable ??= error;
    }
  }
  throw (
    unusable ??
    new OSError(
      `${show(filename)} is neither in the current folder nor in NODE_PATH; pass its whole path to ImageFont.load`,
    )
  );
}

/** Big-endian, and padded with zeros to `count` numbers. */
export function packInt16(values: readonly number[], count = values.length): Uint8Array {
  const bytes = new Uint8Array(2 * count);
  const view = viewOf(bytes);
  values.forEach((value, i) => view.setInt16(2 * i, value));
  return bytes;
}

export function savePilFont(
  filename: string | URL,
  sheet: Image,
  metrics: readonly GlyphMetrics[],
  height: number,
): void {
  const root = withoutExtension(host.toPath(filename));
  const table = packInt16(metrics.flat(2), 10 * GLYPH_COUNT);
  sheet.save(`${root}.pbm`, "PNG");
  const header = encodeLatin1(`${SIGNATURE};;;;;;${height};\n${DATA}`);
  host.writeFile(`${root}.pil`, (file) => file.write(concatBytes([header, table])));
}
