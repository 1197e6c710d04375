// IM Tools: lines of a name and a value, then a form feed and a byte for each pixel. A comment starts with a star.

import { decodeLatin1 } from "@pillow-ts/core/plugin";
import { type Format, ImageFile } from "@pillow-ts/core/public";

const MAX_HEADER_BYTES = 4096;

/** A grey picture from IM Tools. */
class ImtImageFile extends ImageFile.ImageFile {
  override format = "IMT";
  override format_description = "IM Tools";

  override _open(): void {
    const header = /^([^]*?\n)\f/.exec(decodeLatin1(this.fp.read(MAX_HEADER_BYTES)))?.[1] ?? "";
    if (!/^pixel n8$/m.test(header)) throw new SyntaxError("it has no whole header for 8-bit pixels");
    const [width, height] = [/^width (\d+)$/m, /^height (\d+)$/m].map((line) =>
      Number(line.exec(header)?.[1] ?? 0),
    );
    this._mode = "L";
    this._size = [width, height];
    this.tile = [["raw", [0, 0, width, height], header.length + 1, "L"]];
  }
}

export const imt: Format = {
  id: "IMT",
  extensions: [],
  signature: null,
  header: /^((\*|[a-z]+ )[^\n]*\n)*pixel n8\r?\n/,
  load: () => ({ open: ImtImageFile }),
};

/** The IM Tools format. */
export const ImtImagePlugin = { ImtImageFile };

export declare namespace ImtImagePlugin {
  type ImtImageFile = InstanceType<typeof ImtImagePlugin.ImtImageFile>;
}
