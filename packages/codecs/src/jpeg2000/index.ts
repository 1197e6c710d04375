import type { Format } from "@pillow-ts/core/public";
import { PaintDecoder } from "../isobmff/paint.ts";
import { Jpeg2KImageFile } from "./jpeg2k-file.ts";
import { save } from "./write.ts";

export * as Jpeg2KImagePlugin from "./namespace.ts";
export type { Jpeg2KSaveOptions } from "./options.ts";

export const jpeg2000: Format = {
  id: "JPEG2000",
  extensions: [".jp2", ".j2k", ".jpc", ".jpf", ".jpx", ".j2c"],
  mime: "image/jp2",
  signature: /^(\xffO\xffQ|\0\0\0\fjP {2}\r\n\x87\n)/,
  writes: {
    modes: ["L", "LA", "I;16", "I;16B", "RGB", "RGBA", "YCbCr", "CMYK"],
    options: [
      "offset",
      "tile_offset",
      "tile_size",
      "quality_mode",
      "quality_layers",
      "num_resolutions",
      "codeblock_size",
      "precinct_size",
      "irreversible",
      "mct",
      "progression",
      "signed",
      "cinema_mode",
      "no_jp2",
      "comment",
      "plt",
    ],
  },
  load: () => ({ open: Jpeg2KImageFile, save, decoders: { jpeg2k: PaintDecoder } }),
};
