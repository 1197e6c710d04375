import { encodeLatin1, show, warn } from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Image, OSError, type Pixels, ValueError } from "@pillow-ts/core/public";
import { checkField } from "../animation/options.ts";
import { bigEndian, writeChunk } from "./chunks.ts";
import { SIGNATURE } from "./constants.ts";
import { encodePixels } from "./encoder.ts";
import { findFormat, type PixelFormat } from "./layout.ts";
import type { PngSaveOptions } from "./options.ts";
import { writeLeadingChunks, writeTrailingChunks } from "./save-metadata.ts";

/** How many colours the file's palette has. */
function countColors(im: Image, { bits }: PngSaveOptions): number {
  if (bits != null) return 2 ** Math.min(8, checkField(bits, 32, "bits"));
  return im.palette ? Math.max(1, Math.floor((im.getpalette()?.length ?? 0) / 3)) : 256;
}

function chooseFormat({ mode }: Image, colors: number): PixelFormat {
  if (mode === "I")
    warn(
      'PNG holds 16 bits of mode I, and will stop taking it; use convert("I;16") first',
      "DeprecationWarning",
    );
  const stored = mode === "I" || mode === "I;16B" ? "I;16" : mode;
  const format = findFormat((format) => format.mode === stored && 2 ** format.depth >= colors);
  if (format) return format;
  const advice = { PA: "RGBA", RGBa: "RGBA", La: "LA", F: "L" }[mode as string] ?? "RGB";
  throw new OSError(`PNG cannot hold mode ${mode}; use convert("${advice}") first`);
}

/** Writes a file around its pixel data. `im` gives the mode, the size, the palette and the default metadata. */
export function writeFile(
  im: Image,
  fp: BinaryWriter,
  options: PngSaveOptions,
  writeBody: (format: PixelFormat) => void,
): void {
  const colors = im.mode === "P" ? countColors(im, options) : 0;
  const format = chooseFormat(im, colors);
  if (im.width === 0 || im.height === 0) {
    throw new ValueError(`a PNG needs at least one pixel, but the size is ${show(im.size)}`);
  }
  fp.write(encodeLatin1(SIGNATURE));
  writeChunk(fp, "IHDR", bigEndian(4, ...im.size), [format.depth, format.colorType, 0, 0, 0]);
  writeLeadingChunks(im, fp, options, colors);
  writeBody(format);
  writeTrailingChunks(im, fp, options, colors);
  writeChunk(fp, "IEND");
}

export function writePixels(
  fp: BinaryWriter,
  pixels: Pixels,
  format: PixelFormat,
  options: PngSaveOptions,
): void {
  for (const parts of encodePixels(pixels, format, options)) writeChunk(fp, "IDAT", ...parts);
}

export function save(im: Image, fp: BinaryWriter): void {
  const options: PngSaveOptions = im.encoderinfo;
  writeFile(im, fp, options, (format) => writePixels(fp, im.im, format, options));
}
