import { checkNumbers, viewOf } from "@pillow-ts/core/plugin";
import {
  type BinaryWriter,
  type Image,
  ImageFile,
  type Mode,
  OSError,
  ValueError,
} from "@pillow-ts/core/public";
import { FILE_HEADER_BYTES, INCHES_PER_METER, strideOf } from "./header.ts";

const INFO_HEADER_BYTES = 40;

const ENCODINGS: Partial<Record<Mode, [rawmode: string, bits: number]>> = {
  "1": ["1", 1],
  L: ["L", 8],
  P: ["P", 8],
  RGB: ["BGR", 24],
  RGBA: ["BGRA", 32],
};

/** Blue, green, red and a spare byte for each colour. */
function colorTable(im: Image): number[] {
  if (im.mode === "P") {
    const rgb = im.getpalette() ?? [];
    return Array.from({ length: rgb.length / 3 }, (_, i) => [
      rgb[3 * i + 2],
      rgb[3 * i + 1],
      rgb[3 * i],
      0,
    ]).flat();
  }
  const levels = im.mode === "1" ? [0, 255] : im.mode === "L" ? [...Array(256).keys()] : [];
  return levels.flatMap((level) => [level, level, level, 0]);
}

function save(im: Image, fp: BinaryWriter, withFileHeader: boolean): void {
  const encoding = ENCODINGS[im.mode];
  if (!encoding)
    throw new OSError(`BMP cannot hold mode ${im.mode}; convert it to RGB, RGBA, L, P or 1 first`);
  const [rawmode, bits] = encoding;
  const dpi = checkNumbers(im.encoderinfo.dpi ?? [96, 96], 2, "dpi");
  const table = colorTable(im);
  const stride = strideOf(im.width, bits);
  const dataBytes = stride * im.height;
  const header = new Uint8Array(FILE_HEADER_BYTES + INFO_HEADER_BYTES + table.length);
  if (header.length + dataBytes >= 2 ** 32)
    throw new ValueError(`${dataBytes} bytes are too many for a BMP file`);

  const planesAndBits = 1 | (bits << 16);
  const pixelsPerMeter = dpi.map((dots) => Math.trunc(dots * INCHES_PER_METER + 0.5));
  const colors = table.length / 4;
  const words = [
    [header.length + dataBytes, 0, header.length],
    [INFO_HEADER_BYTES, im.width, im.height, planesAndBits, 0, dataBytes, ...pixelsPerMeter, colors, colors],
  ].flat();
  header.set([0x42, 0x4d]);
  words.forEach((word, i) => viewOf(header).setUint32(2 + 4 * i, word, true));
  header.set(table, FILE_HEADER_BYTES + INFO_HEADER_BYTES);
  fp.write(withFileHeader ? header : header.subarray(FILE_HEADER_BYTES));
  ImageFile._save(im, fp, [["raw", null, 0, [rawmode, stride, -1]]]);
}

export const saveBmp = (im: Image, fp: BinaryWriter): void => save(im, fp, true);
export const saveDib = (im: Image, fp: BinaryWriter): void => save(im, fp, false);
