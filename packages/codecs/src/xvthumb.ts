// The thumbnails of the viewer XV: lines of text, then a byte for each pixel with 3, 3 and 2 bits of red, green and blue.

import { decodeLatin1 } from "@pillow-ts/core/plugin";
import { type Format, ImageFile, ImagePalette } from "@pillow-ts/core/public";

const MAX_HEADER_BYTES = 4096;

function levelsOf(index: number): number[] {
  return [(255 * (index >> 5)) / 7, (255 * ((index >> 2) & 7)) / 7, 85 * (index & 3)].map(Math.floor);
}

let colors: Uint8Array | undefined;

/** A thumbnail from XV. */
class XVThumbImageFile extends ImageFile.ImageFile {
  override format = "XVThumb";
  override format_description = "XV thumbnail image";

  override _open(): void {
    const text = decodeLatin1(this.fp.read(MAX_HEADER_BYTES));
    const header = /^P7 332[^\n]*\n(?:#[^\n]*\n)* *(\d+) +(\d+)\b[^\n]*\n/.exec(text);
    if (!header) throw new SyntaxError("no size follows its comments");
    this._mode = "P";
    this._size = [Number(header[1]), Number(header[2])];
    colors ??= Uint8Array.from(Array.from({ length: 256 }, (_, i) => levelsOf(i)).flat());
    this.palette = ImagePalette.raw("RGB", colors);
    this.tile = [["raw", [0, 0, ...this.size], header[0].length, "P"]];
  }
}

export const xvthumb: Format = {
  id: "XVTHUMB",
  extensions: [],
  signature: /^P7 332/,
  load: () => ({ open: XVThumbImageFile }),
};

/** The XV thumbnail format. */
export const XVThumbImagePlugin = { XVThumbImageFile };

export declare namespace XVThumbImagePlugin {
  type XVThumbImageFile = InstanceType<typeof XVThumbImagePlugin.XVThumbImageFile>;
}
