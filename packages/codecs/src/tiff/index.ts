import type { Format } from "@pillow-ts/core/public";
import { TiffImageFile } from "./tiff-file.ts";
import { DirectoryDecoder, PageDecoder } from "./tiles.ts";
import { save, saveAll } from "./write.ts";

export { TiffImagePlugin } from "./namespace.ts";
export type { TiffCompression, TiffSaveOptions } from "./options.ts";

export const tiff: Format = {
  id: "TIFF",
  extensions: [".tif", ".tiff"],
  mime: "image/tiff",
  signature: /^((II|MM)(\*\0|\0\*)|II\+\0|MM\0\+)/,
  writes: {
    modes: [
      "1",
      "L",
      "LA",
      "P",
      "PA",
      "RGB",
      "RGBA",
      "RGBX",
      "CMYK",
      "YCbCr",
      "LAB",
      "I",
      "I;16",
      "I;16B",
      "I;16L",
      "F",
    ],
    frames: "pages",
    options: [
      "compression",
      "quality",
      "strip_size",
      "big_tiff",
      "tiffinfo",
      "exif",
      "icc_profile",
      "xmp",
      "dpi",
      "resolution",
      "x_resolution",
      "y_resolution",
      "resolution_unit",
      "description",
      "software",
      "date_time",
      "artist",
      "copyright",
    ],
  },
  load: () => ({
    open: TiffImageFile,
    save,
    saveAll,
    decoders: { tiff: PageDecoder, libtiff: DirectoryDecoder },
  }),
};
