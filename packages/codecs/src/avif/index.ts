import type { Format } from "@pillow-ts/core/public";
import { PaintDecoder } from "../isobmff/paint.ts";
import { AvifImageFile } from "./avif-file.ts";
import { SIGNATURE } from "./signature.ts";
import { save, saveAll } from "./write.ts";

export { AvifImagePlugin } from "./namespace.ts";
export type { AvifSaveOptions } from "./options.ts";

export const avif: Format = {
  id: "AVIF",
  extensions: [".avif", ".avifs"],
  mime: "image/avif",
  signature: SIGNATURE,
  writes: {
    modes: ["L", "RGB", "RGBA"],
    frames: "animation",
    options: [
      "quality",
      "subsampling",
      "speed",
      "max_threads",
      "range",
      "codec",
      "tile_rows",
      "tile_cols",
      "autotiling",
      "alpha_premultiplied",
      "advanced",
      "icc_profile",
      "exif",
      "xmp",
      "duration",
      "loop",
    ],
  },
  load: () => ({ open: AvifImageFile, save, saveAll, decoders: { avif: PaintDecoder } }),
};
