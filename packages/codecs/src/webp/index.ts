import type { Format } from "@pillow-ts/core/public";
import { FrameDecoder, WebPImageFile } from "./webp-file.ts";
import { saveAll } from "./write-animation.ts";
import { save } from "./write.ts";

export { WebPImagePlugin } from "./namespace.ts";
export type { WebPSaveOptions } from "./options.ts";

export const webp: Format = {
  id: "WEBP",
  extensions: [".webp"],
  mime: "image/webp",
  signature: /^RIFF.{4}WEBPVP8[ LX]/s,
  writes: {
    modes: ["RGB", "RGBA"],
    frames: "animation",
    options: [
      "lossless",
      "quality",
      "alpha_quality",
      "method",
      "exact",
      "icc_profile",
      "exif",
      "xmp",
      "duration",
      "loop",
      "background",
      "minimize_size",
      "kmin",
      "kmax",
      "allow_mixed",
    ],
  },
  load: () => ({ open: WebPImageFile, save, saveAll, decoders: { webp: FrameDecoder } }),
};
