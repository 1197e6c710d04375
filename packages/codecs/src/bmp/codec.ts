import type { Decoders, Handlers } from "../format.ts";
import { BitFieldsDecoder } from "./bit-fields.ts";
import { BmpImageFile, DibImageFile } from "./read.ts";
import { RunLengthDecoder } from "./run-length.ts";
import { saveBmp, saveDib } from "./write.ts";

export const bmp: Handlers = { open: (fp, filename) => new BmpImageFile(fp, filename), save: saveBmp };
export const dib: Handlers = { open: (fp, filename) => new DibImageFile(fp, filename), save: saveDib };
export const decoders: Decoders = { bmp_rle: RunLengthDecoder, bmp_bitfields: BitFieldsDecoder };
