// The textures of Independence War 2: a header, a directory of one format, and mipmaps that each follow their length.

import { checkRowCount, viewOf } from "@pillow-ts/core/plugin";
import { type Format, ImageFile, ValueError } from "@pillow-ts/core/public";
import { BlockDecoder } from "./dds/blocks.ts";

const Compression = { DXT1: 0, UNCOMPRESSED: 1 } as const;

/** An FTEX file. The image is its largest mipmap. */
class FtexImageFile extends ImageFile.ImageFile {
  override format = "FTEX";
  override format_description = "Texture File Format (IW2:EOC)";

  override _open(): void {
    const header = viewOf(this.fp.read(32));
    const [width, height, compression, offset] = [8, 12, 24, 28].map((at) => header.getUint32(at, true));
    if (compression > Compression.UNCOMPRESSED)
      throw new ValueError(`the FTEX has compression ${compression}, and only 0 (DXT1) and 1 (none) exist`);
    checkRowCount(height, "FTEX");
    const isPacked = compression === Compression.DXT1;
    this._mode = isPacked ? "RGBA" : "RGB";
    this._size = [width, height];
    this.tile = [[isPacked ? "bcn" : "raw", [0, 0, width, height], offset + 4, isPacked ? [1] : "RGB"]];
  }
}

export const ftex: Format = {
  id: "FTEX",
  extensions: [".ftc", ".ftu"],
  signature: /^FTEX/,
  load: () => ({ open: FtexImageFile, decoders: { bcn: BlockDecoder } }),
};

/** The FTEX format. */
export const FtexImagePlugin = {
  FtexImageFile,
  /** The ways in which a texture is stored. */
  Format: Compression,
};

export declare namespace FtexImagePlugin {
  type FtexImageFile = InstanceType<typeof FtexImagePlugin.FtexImageFile>;
}
