import type { Format } from "../format.ts";
import { DECODER_NAME, PngDecoder } from "./decoder.ts";
import { accept, PngImageFile } from "./file.ts";
import { saveAnimation } from "./save-animation.ts";
import { save } from "./save.ts";

export const formats: Format[] = [
  {
    id: "PNG",
    extensions: [".png", ".apng"],
    mime: "image/png",
    accept,
    open: PngImageFile,
    save,
    saveAll: saveAnimation,
    decoders: { [DECODER_NAME]: PngDecoder },
  },
];
