import type { Decoders, Handlers } from "../format.ts";
import { PageDecoder, TiffImageFile } from "./tiff-file.ts";
import { save, saveAll } from "./write.ts";

export const tiff: Handlers = { open: (fp, filename) => new TiffImageFile(fp, filename), save, saveAll };
export const decoders: Decoders = { tiff: PageDecoder };
