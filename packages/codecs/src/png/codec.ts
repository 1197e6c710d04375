import type { Decoders, Handlers } from "../format.ts";
import { DECODER_NAME, PngDecoder } from "./decoder.ts";
import { PngImageFile } from "./file.ts";
import { saveAnimation } from "./save-animation.ts";
import { save } from "./save.ts";

export const png: Handlers = {
  open: (fp, filename) => new PngImageFile(fp, filename),
  save,
  saveAll: saveAnimation,
};
export const decoders: Decoders = { [DECODER_NAME]: PngDecoder };
