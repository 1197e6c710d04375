import type { Format } from "../format.ts";
import { isWebP } from "./container.ts";
import { FrameDecoder, WebPImageFile } from "./webp-file.ts";
import { saveAll } from "./write-animation.ts";
import { save } from "./write.ts";

export const formats: Format[] = [
  {
    id: "WEBP",
    extensions: [".webp"],
    mime: "image/webp",
    accept: isWebP,
    open: WebPImageFile,
    save,
    saveAll,
    decoders: { webp: FrameDecoder },
  },
];
