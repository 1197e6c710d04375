// The uncompressed format of libgd 2, from its manual's "GD IO": a big-endian header, then indices or ARGB.

import { checkPixelLimit, show } from "@pillow-ts/core/plugin";
import { ImageFile, ImagePalette, type Source, ValueError } from "@pillow-ts/core/public";
import { openByName } from "./shared/open-by-name.ts";
import { readFields } from "./shared/small-format.ts";

const [TRUE_COLOR, INDEXED] = [0xfffe, 0xffff];

/** A GD image, in mode P or RGBA. */
class GdFile extends ImageFile.ImageFile {
  override format = "GD";
  override format_description = "GD uncompressed images";

  override _open(): void {
    const { fp } = this;
    const header = readFields(fp, 6);
    const kind = header.getUint16(0);
    if (kind !== TRUE_COLOR && kind !== INDEXED) throw new SyntaxError("it lacks the signature");
    this._size = [header.getUint16(2), header.getUint16(4)];
    checkPixelLimit(this.width, this.height);
    // A flag repeats the kind. An indexed file counts its colours, but stores 256.
    const more = readFields(fp, kind === INDEXED ? 7 : 5);
    this._mode = kind === INDEXED ? "P" : "RGBA";
    if (kind === INDEXED) {
      const clear = more.getUint32(3);
      if (clear < 256) this.info.transparency = clear;
      this.palette = ImagePalette.raw("RGBX", fp.read(4 * 256));
    }
    this.tile = [["raw", [0, 0, ...this.size], fp.tell(), kind === INDEXED ? "P" : "ARGB"]];
  }

  /** GD's alpha runs from 0 for opaque to 127 for clear. */
  override load_end(): void {
    for (let y = 0; this.mode === "RGBA" && y < this.height; y++) {
      const row = this.im.row(y);
      for (let at = 3; at < row.length; at += 4) row[at] = ~((row[at] << 1) | ((row[at] >> 6) & 1));
    }
  }
}

/** The GD format, which `Image.open` does not try. */
export const GdImageFile = {
  GdImageFile: GdFile,
  /** Opens a path, bytes or a file. `mode` can only be `"r"`, the default. */
  open(fp: Source, mode: "r" = "r"): GdFile {
    if (mode !== "r") throw new ValueError(`open only reads, so its mode is "r", not ${show(mode)}`);
    return openByName(GdFile, "GD", fp);
  },
};

export declare namespace GdImageFile {
  type GdImageFile = InstanceType<typeof GdImageFile.GdImageFile>;
}
