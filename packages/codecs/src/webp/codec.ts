import type { Decoders, Handlers } from "../format.ts";
import { FrameDecoder, WebPImageFile } from "./webp-file.ts";
import { saveAll } from "./write-animation.ts";
import { save } from "./write.ts";

export const webp: Handlers = { open: (fp, filename) => new WebPImageFile(fp, filename), save, saveAll };
export const decoders: Decoders = { webp: FrameDecoder };
