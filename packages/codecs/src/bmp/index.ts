import type { Format } from "@pillow-ts/core/public";
import { BitFieldsDecoder } from "./bit-fields.ts";
import * as read from "./read.ts";
import { RunLengthDecoder } from "./run-length.ts";
import { saveBmp, saveDib } from "./write.ts";

export type { BmpSaveOptions } from "./options.ts";

const writes: Format["writes"] = { modes: ["1", "L", "P", "RGB"], options: ["dpi"] };
const decoders = { bmp_rle: RunLengthDecoder, bmp_bitfields: BitFieldsDecoder };

export const bmp: Format = {
  id: "BMP",
  extensions: [".bmp"],
  mime: "image/bmp",
  signature: /^BM/,
  writes,
  load: () => ({ open: read.BmpImageFile, save: saveBmp, decoders }),
};

/** A BMP without its file header. It starts with the size of its own, in one of the eight versions. */
export const dib: Format = {
  id: "DIB",
  extensions: [".dib"],
  mime: "image/bmp",
  signature: /^[\x0c\x10\x28\x34\x38\x40\x6c\x7c]\0\0\0/,
  writes,
  load: () => ({ open: read.DibImageFile, save: saveDib, decoders }),
};

/** The BMP and DIB formats. */
export const BmpImagePlugin = {
  BmpImageFile: read.BmpImageFile,
  DibImageFile: read.DibImageFile,
  /** When true, the fourth byte of a 32-bit file without masks is read as alpha. By default false. */
  get USE_RAW_ALPHA(): boolean {
    return read.settings.useRawAlpha;
  },
  set USE_RAW_ALPHA(use: boolean) {
    read.settings.useRawAlpha = use;
  },
  /** @deprecated It has no effect: RLE4 runs of odd length are always read as the format defines them. */
  READ_ODD_RLE4_RUNS: true as boolean,
};

export declare namespace BmpImagePlugin {
  type BmpImageFile = InstanceType<typeof BmpImagePlugin.BmpImageFile>;
  type DibImageFile = InstanceType<typeof BmpImagePlugin.DibImageFile>;
}
