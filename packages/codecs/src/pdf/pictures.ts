// An image as an image object, from section 8.9 of ISO 32000. It calls the encoders of JPEG, TIFF and PNG themselves, so
// those formats need not be registered and a bundle leaves out their readers.

import { concatBytes, deflate, findFormat, getPacker, profileToEmbed, warn } from "@pillow-ts/core/plugin";
import type { Image, Mode } from "@pillow-ts/core/public";
import { MemoryWriter } from "@pillow-ts/platform";
import { encodeStream } from "../jpeg/encode/stream.ts";
import { encodePixels } from "../png/encoder.ts";
import { INDEXED } from "../png/layout.ts";
import { Fax, fax } from "../tiff/fax.ts";
import { scratchFor } from "../tiff/scratch.ts";
import { type IndirectReference, PdfBinary, type PdfEntries, PdfName, type PdfValue } from "./objects.ts";
import { JPEG2000_OPTIONS, JPEG_OPTIONS, type PdfSaveOptions } from "./options.ts";
import type { PdfParser } from "./parser.ts";

const LONGEST_JPEG_SIDE = 65500;
/** The fax coder needs a whole page in its memory, twice over. */
const MOST_FAX_PIXELS = 2 ** 28;
const PNG_PREDICTOR = 15;

const name = (text: string): PdfName => new PdfName(text);

function pick<Key extends keyof PdfSaveOptions>(
  options: PdfSaveOptions,
  keys: readonly Key[],
): Record<string, unknown> {
  return Object.fromEntries(keys.filter((key) => options[key] != null).map((key) => [key, options[key]]));
}

/** The data of a PNG is a stream that PDF can read as it is. */
function lossless(im: Image): PdfEntries {
  const { mode, width: Columns } = im;
  const depth = mode === "1" ? 1 : 8;
  const strips = encodePixels(
    im.im,
    { mode, rawmode: mode, depth, colorType: mode === "P" ? INDEXED : 0 },
    {},
  );
  return {
    BitsPerComponent: depth,
    Filter: name("FlateDecode"),
    DecodeParms: { Predictor: PNG_PREDICTOR, Colors: im.im.bands, BitsPerComponent: depth, Columns },
    stream: concatBytes([...strips].flat()),
  };
}

function asFax(im: Image): PdfEntries {
  const { width, height } = im;
  const packer = getPacker("1", "1;I");
  const [rowBytes, kernel] = [packer.rawBytes(width), scratchFor(height * (width + 8))];
  const address = kernel.reserve(height * rowBytes);
  for (let y = 0, at = address; y < height; y++, at += rowBytes)
    packer.convert(im.im.row(y), kernel.u8.subarray(at, at + rowBytes), width);
  return {
    BitsPerComponent: 1,
    Filter: name("CCITTFaxDecode"),
    DecodeParms: { K: -1, Columns: width, Rows: height },
    stream: fax(Fax.GROUP_4).compress(kernel, { address, rowBytes, count: height, width }),
  };
}

function asJpeg(im: Image, options: PdfSaveOptions): PdfEntries {
  const file = new MemoryWriter();
  encodeStream(im, pick(options, JPEG_OPTIONS), file);
  // JPEG holds inks inverted.
  const Decode = im.mode === "CMYK" ? [1, 0, 1, 0, 1, 0, 1, 0] : null;
  return { BitsPerComponent: 8, Filter: name("DCTDecode"), Decode, stream: file.getvalue() };
}

/** Its library is large and slow, so it serves only where its options ask for it, and only if it is registered. */
function asJpeg2000(im: Image, options: PdfSaveOptions): PdfEntries | null {
  const own = pick(options, JPEG2000_OPTIONS);
  if (Object.keys(own).length === 0) return null;
  const save = findFormat("JPEG2000")?.load().save;
  if (!save) {
    warn(
      `${Object.keys(own).join(" and ")} cannot apply until the format jpeg2000 is registered; the page is lossless`,
    );
    return null;
  }
  const file = new MemoryWriter();
  im.encoderinfo = own;
  save(im, file, "");
  return { BitsPerComponent: 8, Filter: name("JPXDecode"), stream: file.getvalue() };
}

function encodeColors(im: Image, options: PdfSaveOptions): PdfEntries {
  const { mode, width, height } = im;
  if (mode === "LA" || mode === "RGBA") {
    const colors = im.convert(mode === "LA" ? "L" : "RGB");
    return asJpeg2000(colors, options) ?? lossless(colors);
  }
  if (mode === "1") return (width + 8) * height <= MOST_FAX_PIXELS ? asFax(im) : lossless(im);
  return mode === "P" || Math.max(width, height) > LONGEST_JPEG_SIDE ? lossless(im) : asJpeg(im, options);
}

function colorSpaceOf(pdf: PdfParser, im: Image, options: PdfSaveOptions): PdfValue {
  const inks: Partial<Record<Mode, number>> = { 1: 1, L: 1, LA: 1, CMYK: 4 };
  const N = inks[im.mode] ?? 3;
  const profile = profileToEmbed(im, options.icc_profile);
  const space = profile
    ? [name("ICCBased"), pdf.write_obj(null, { N, Filter: name("FlateDecode"), stream: deflate(profile) })]
    : name(N === 1 ? "DeviceGray" : N === 3 ? "DeviceRGB" : "DeviceCMYK");
  if (im.mode !== "P") return space;
  // Indices beyond the palette are black.
  const palette = new Uint8Array(768);
  palette.set(im.getpalette("RGB") ?? []);
  return [name("Indexed"), space, 255, new PdfBinary(palette)];
}

function writeImageObject(pdf: PdfParser, { width, height }: Image, entries: PdfEntries): IndirectReference {
  return pdf.write_obj(null, {
    Type: name("XObject"),
    Subtype: name("Image"),
    Width: width,
    Height: height,
    ...entries,
  });
}

function writeMask(pdf: PdfParser, im: Image): IndirectReference | null {
  if (!(im.mode === "P" ? im.has_transparency_data : im.mode.endsWith("A"))) return null;
  const alpha = (im.mode === "P" ? im.convert("RGBA") : im).getchannel("A");
  return writeImageObject(pdf, alpha, { ColorSpace: name("DeviceGray"), ...lossless(alpha) });
}

export function writePicture(pdf: PdfParser, im: Image, options: PdfSaveOptions): IndirectReference {
  const colors = encodeColors(im, options);
  return writeImageObject(pdf, im, {
    ColorSpace: colorSpaceOf(pdf, im, options),
    SMask: writeMask(pdf, im),
    ...colors,
  });
}
