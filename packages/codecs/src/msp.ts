// Microsoft Paint for Windows 1 and 2, as in Murray and vanRyper's "Encyclopedia of Graphics File Formats".

import { getUnpacker, viewOf } from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type BinaryWriter,
  type Format,
  type Image,
  ImageFile,
  OSError,
  type Pixels,
} from "@pillow-ts/core/public";
import { littleEndian, checkSides } from "./shared/fields.ts";
import { decoderOf, missingPixels, readFields } from "./shared/small-format.ts";

const HEADER_BYTES = 32;
/** The letters "DanM", as two words. */
const VERSION_1 = [0x6144, 0x4d6e];

/** The XOR of the header's words, which is 0 once one of them is this checksum of the others. */
const checksumOf = (words: readonly number[]): number => words.reduce((a, b) => a ^ b);

/** A Windows Paint bitmap. */
class MspImageFile extends ImageFile.ImageFile {
  override format = "MSP";
  override format_description = "Windows Paint";

  override _open(): void {
    const header = readFields(this.fp, HEADER_BYTES);
    const words = Array.from({ length: HEADER_BYTES / 2 }, (_, i) => header.getUint16(2 * i, true));
    if (checksumOf(words) !== 0) throw new SyntaxError("its header fails its checksum");
    this._mode = "1";
    this._size = [words[2], words[3]];
    const codec = words[0] === VERSION_1[0] ? "raw" : "MSP";
    this.tile = [[codec, [0, 0, ...this.size], HEADER_BYTES, "1"]];
  }
}

/** After the length of each row come its packets: 0, a count and a value, or a count and so many bytes. */
function readRuns(pixels: Pixels, fp: BinaryReader): void {
  const lengths = viewOf(fp.read(2 * pixels.height));
  if (lengths.byteLength < 2 * pixels.height) throw missingPixels("MSP");
  const unpacker = getUnpacker("1", "1");
  const line = new Uint8Array(unpacker.rawBytes(pixels.width));
  for (let y = 0; y < pixels.height; y++) {
    const length = lengths.getUint16(2 * y, true);
    const data = fp.read(length);
    if (data.length < length) throw missingPixels("MSP");
    // What a row leaves out is white.
    line.fill(255);
    for (let at = 0, filled = 0; at < length && filled < line.length;) {
      const literals = data[at++];
      const end = at + (literals || 2);
      if (end > length) throw new OSError(`the MSP file is damaged: row ${y} ends inside a run`);
      if (literals === 0) line.fill(data[at + 1], filled, (filled += data[at]));
      else while (at < end) line[filled++] = data[at++];
      at = end;
    }
    unpacker.convert(line, pixels.row(y), pixels.width);
  }
}

function save(im: Image, fp: BinaryWriter): void {
  if (im.mode !== "1") throw new OSError(`MSP cannot hold mode ${im.mode}; convert it to "1" first`);
  checkSides(im, "MSP", 0xffff);
  // The ones are the aspect ratios of the screen and of the printer.
  const words = [...VERSION_1, ...im.size, 1, 1, 1, 1, ...im.size, 0, 0];
  fp.write(littleEndian(2, ...words, checksumOf(words), 0, 0, 0));
  ImageFile._save(im, fp, [["raw", null, 0, "1"]]);
}

export const msp: Format = {
  id: "MSP",
  extensions: [".msp"],
  signature: /^(DanM|LinS)/,
  header: /^.{0,31}\0/s,
  writes: { modes: ["1"] },
  load: () => ({ open: MspImageFile, save, decoders: { MSP: decoderOf(readRuns) } }),
};

/** The Windows Paint format. */
export const MspImagePlugin = { MspImageFile };

export declare namespace MspImagePlugin {
  type MspImageFile = InstanceType<typeof MspImagePlugin.MspImageFile>;
}
