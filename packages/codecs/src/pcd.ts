// Kodak Photo CD. Its "base" picture is uncompressed: two rows of luma, then one of each chroma at half the width.

import { getUnpacker, hasSignature, readAt } from "@pillow-ts/core/plugin";
import { type BinaryReader, type Format, Image, ImageFile, type Pixels } from "@pillow-ts/core/public";
import { joinPlanes, planesOf } from "./shared/planes.ts";
import { decoderOf, missingPixels } from "./shared/small-format.ts";

const SECTOR_BYTES = 2048;
const [WIDTH, HEIGHT] = [768, 512];
const ROTATION_AT = 1538;

/** The 768 × 512 picture of a Photo CD file, turned upright. */
class PcdImageFile extends ImageFile.ImageFile {
  override format = "PCD";
  override format_description = "Kodak PhotoCD";

  override _open(): void {
    const header = readAt(this.fp, SECTOR_BYTES, ROTATION_AT + 1);
    if (!hasSignature(header, "PCD_") || header.length <= ROTATION_AT)
      throw new SyntaxError("its second sector is not a whole Photo CD header");
    const quarterTurns = header[ROTATION_AT] & 3;
    this._mode = "RGB";
    this._size = quarterTurns % 2 ? [HEIGHT, WIDTH] : [WIDTH, HEIGHT];
    this.tile = [["pcd", [0, 0, ...this.size], 96 * SECTOR_BYTES, [quarterTurns]]];
  }
}

function readRows(pixels: Pixels, fp: BinaryReader): void {
  const unpacker = getUnpacker("RGBA", "YCCA;P");
  const doubled = new Uint16Array(WIDTH);
  const chromas = planesOf(new Uint8Array(doubled.buffer), 2);
  const line = new Uint8Array(4 * WIDTH);
  for (let top = 0; top < HEIGHT; top += 2) {
    const pair = fp.read(3 * WIDTH);
    if (pair.length < 3 * WIDTH) throw missingPixels("PCD");
    const [upper, lower, chroma] = planesOf(pair, 3);
    for (let x = 0; x < chroma.length; x++) doubled[x] = 0x101 * chroma[x];
    [upper, lower].forEach((luma, y) => {
      joinPlanes([luma, ...chromas], line, WIDTH);
      unpacker.convert(line, pixels.row(top + y), WIDTH);
    });
  }
}

function readUpright(pixels: Pixels, fp: BinaryReader, quarterTurns: number): void {
  if (quarterTurns % 2 === 0) return readRows(pixels, fp);
  const stored = Image.new("RGB", [WIDTH, HEIGHT]);
  try {
    readRows(stored.im, fp);
  } finally {
    const upright = stored.rotate(90 * quarterTurns, { expand: true });
    for (let y = 0; y < WIDTH; y++) pixels.row(y).set(upright.im.row(y));
  }
}

export const pcd: Format = {
  id: "PCD",
  extensions: [".pcd"],
  signature: null,
  header: /^.{2048}PCD_IPI/s,
  load: () => ({ open: PcdImageFile, decoders: { pcd: decoderOf(readUpright) } }),
};

/** The Photo CD format. */
export const PcdImagePlugin = { PcdImageFile };

export declare namespace PcdImagePlugin {
  type PcdImageFile = InstanceType<typeof PcdImagePlugin.PcdImageFile>;
}
