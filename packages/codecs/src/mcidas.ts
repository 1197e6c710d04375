// The AREA file of the "McIDAS Programmer's Manual": a directory of 64 words, and lines that each have a prefix.

import { getUnpacker, readAt } from "@pillow-ts/core/plugin";
import { type BinaryReader, type Format, ImageFile, type Mode, type Pixels } from "@pillow-ts/core/public";
import { decoderOf, missingPixels, readFields } from "./shared/small-format.ts";

/** The manual counts words from 1. */
const [LINES, ELEMENTS, ELEMENT_BYTES, BANDS, PREFIX_BYTES, DATA_OFFSET] = [9, 10, 11, 14, 15, 34];

const LAYOUTS: Partial<Record<number, [mode: Mode, rawmode: string]>> = {
  1: ["L", "L"],
  2: ["I;16B", "I;16B"],
  4: ["I", "I;32B"],
};

/** The first band of a McIDAS satellite picture. */
class McIdasImageFile extends ImageFile.ImageFile {
  override format = "MCIDAS";
  override format_description = "McIdas area file";
  /** The directory's bytes. */
  area_descriptor_raw: Uint8Array = new Uint8Array(0);
  /** The directory's words, after a 0, so that each has the number that the manual gives it. */
  area_descriptor: number[] = [];

  override _open(): void {
    const header = readFields(this.fp, 256);
    const words = [0, ...Array.from({ length: 64 }, (_, i) => header.getInt32(4 * i))];
    const layout = LAYOUTS[words[ELEMENT_BYTES]];
    if (!layout)
      throw new SyntaxError(`its samples have ${words[ELEMENT_BYTES]} bytes, where 1, 2 and 4 are read`);
    if ([BANDS, PREFIX_BYTES, DATA_OFFSET].some((word) => words[word] < 0))
      throw new SyntaxError("its directory has a negative length");
    this.area_descriptor_raw = Uint8Array.from({ length: 256 }, (_, i) => header.getUint8(i));
    this.area_descriptor = words;
    this._mode = layout[0];
    this._size = [words[ELEMENTS], words[LINES]];
    const stride = words[PREFIX_BYTES] + words[ELEMENTS] * words[ELEMENT_BYTES] * words[BANDS];
    const offset = words[DATA_OFFSET] + words[PREFIX_BYTES];
    this.tile = [
      words[BANDS] > 1
        ? ["mcidas", [0, 0, ...this.size], offset, [layout[1], stride, words[BANDS]]]
        : ["raw", [0, 0, ...this.size], offset, [layout[1], stride, 1]],
    ];
  }
}

/** Each element has a sample of every band. */
function readFirstBand(
  pixels: Pixels,
  fp: BinaryReader,
  rawmode: string,
  stride: number,
  bands: number,
): void {
  const { mode, width, height, pixelSize } = pixels;
  const line = new Uint8Array(pixels.rowBytes);
  for (let y = 0, start = fp.tell(); y < height; y++, start += stride) {
    const data = readAt(fp, start, line.length * bands);
    if (data.length < line.length * bands) throw missingPixels("MCIDAS");
    for (let to = 0; to < line.length; to += pixelSize)
      for (let i = 0; i < pixelSize; i++) line[to + i] = data[to * bands + i];
    getUnpacker(mode, rawmode).convert(line, pixels.row(y), width);
  }
}

export const mcidas: Format = {
  id: "MCIDAS",
  extensions: [],
  signature: /^\0{7}\x04/,
  header: /^.{40}\0\0\0[\x01\x02\x04]/s,
  load: () => ({ open: McIdasImageFile, decoders: { mcidas: decoderOf(readFirstBand) } }),
};

/** The McIDAS area format. */
export const McIdasImagePlugin = { McIdasImageFile };

export declare namespace McIdasImagePlugin {
  type McIdasImageFile = InstanceType<typeof McIdasImagePlugin.McIdasImageFile>;
}
