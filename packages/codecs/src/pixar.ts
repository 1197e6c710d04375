// Pixar's picture files, as Photoshop writes them: a little-endian header, and one tile of "dumped" rows.

import { type Format, ImageFile } from "@pillow-ts/core/public";
import { readFields } from "./shared/small-format.ts";

/** A bit for each of red, green and blue. */
const RGB_CHANNELS = 14;
const DUMPED_BYTES = 2;

/** A Pixar picture of uncompressed RGB. */
class PixarImageFile extends ImageFile.ImageFile {
  override format = "PIXAR";
  override format_description = "PIXAR raster image";

  override _open(): void {
    const header = readFields(this.fp, 512);
    const [height, width, channels, storage] = [416, 418, 424, 426].map((at) => header.getUint16(at, true));
    if (channels !== RGB_CHANNELS || storage !== DUMPED_BYTES)
      throw new SyntaxError(
        `it has channels ${channels} and storage ${storage}; only uncompressed 8-bit RGB is read`,
      );
    this._mode = "RGB";
    this._size = [width, height];
    this.tile = [["raw", [0, 0, width, height], 1024, "RGB"]];
  }
}

export const pixar: Format = {
  id: "PIXAR",
  extensions: [".pxr"],
  signature: /^\x80\xe8\0\0/,
  load: () => ({ open: PixarImageFile }),
};

/** The Pixar format. */
export const PixarImagePlugin = { PixarImageFile };

export declare namespace PixarImagePlugin {
  type PixarImageFile = InstanceType<typeof PixarImagePlugin.PixarImageFile>;
}
