import type { Format } from "../format.ts";
import { DECODER_NAME, GifDecoder } from "./decoder.ts";
import { accept, GifImageFile } from "./file.ts";
import { save, saveAll } from "./save.ts";

export const formats: Format[] = [
  {
    id: "GIF",
    extensions: [".gif"],
    mime: "image/gif",
    accept,
    open: GifImageFile,
    save,
    saveAll,
    decoders: { [DECODER_NAME]: GifDecoder },
  },
];
