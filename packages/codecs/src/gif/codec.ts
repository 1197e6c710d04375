import type { Decoders, Handlers } from "../format.ts";
import { DECODER_NAME, GifDecoder } from "./decoder.ts";
import { GifImageFile } from "./file.ts";
import { save, saveAll } from "./save.ts";

export const gif: Handlers = { open: (fp, filename) => new GifImageFile(fp, filename), save, saveAll };
export const decoders: Decoders = { [DECODER_NAME]: GifDecoder };
