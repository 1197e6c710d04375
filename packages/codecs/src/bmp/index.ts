import { hasSignature, viewOf } from "@pillow-ts/core/plugin";
import type { Format } from "../format.ts";
import { BitFieldsDecoder } from "./bit-fields.ts";
import { HEADER_SIZES } from "./header.ts";
import { BmpImageFile, DibImageFile } from "./read.ts";
import { RunLengthDecoder } from "./run-length.ts";
import { saveBmp, saveDib } from "./write.ts";

export const formats: Format[] = [
  {
    id: "BMP",
    extensions: [".bmp"],
    mime: "image/bmp",
    accept: (prefix) => hasSignature(prefix, "BM"),
    open: BmpImageFile,
    save: saveBmp,
    decoders: { bmp_rle: RunLengthDecoder, bmp_bitfields: BitFieldsDecoder },
  },
  {
    id: "DIB",
    extensions: [".dib"],
    mime: "image/bmp",
    accept: (prefix) => prefix.length >= 4 && HEADER_SIZES.includes(viewOf(prefix).getUint32(0, true)),
    open: DibImageFile,
    save: saveDib,
  },
];
