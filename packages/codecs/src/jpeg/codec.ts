import type { Decoders, Handlers } from "../format.ts";
import { JpegDecoder } from "./decoder.ts";
import { openJpegOrMpo } from "./mpo-file.ts";
import { saveJpeg, saveMpo } from "./save.ts";

export const jpeg: Handlers = { open: openJpegOrMpo, save: saveJpeg };
export const mpo: Handlers = { save: saveJpeg, saveAll: saveMpo };
export const decoders: Decoders = { jpeg: JpegDecoder };
