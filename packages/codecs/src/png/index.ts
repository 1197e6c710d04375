import { encodeLatin1 } from "@pillow-ts/core/plugin";
import type { Format } from "@pillow-ts/core/public";
import { bigEndian } from "./chunks.ts";
import { Blend, Disposal, limits, SIGNATURE } from "./constants.ts";
import { DECODER_NAME, PngDecoder } from "./decoder.ts";
import * as file from "./file.ts";
import * as info from "./png-info.ts";
import { saveAnimation } from "./save-animation.ts";
import { save } from "./save.ts";
import * as stream from "./stream.ts";

export type { PngSaveOptions } from "./options.ts";

export const png: Format = {
  id: "PNG",
  extensions: [".png", ".apng"],
  mime: "image/png",
  signature: /^\x89PNG\r\n\x1a\n/,
  writes: {
    modes: ["1", "L", "LA", "P", "RGB", "RGBA", "I;16", "I;16B"],
    frames: "animation",
    options: [
      "optimize",
      "compress_level",
      "compress_type",
      "bits",
      "transparency",
      "dpi",
      "icc_profile",
      "exif",
      "xmp",
      "pnginfo",
      "duration",
      "loop",
      "disposal",
      "blend",
      "default_image",
    ],
  },
  load: () => ({
    open: file.PngImageFile,
    save,
    saveAll: saveAnimation,
    decoders: { [DECODER_NAME]: PngDecoder },
  }),
};

/** Text chunks, animation constants and limits for PNG. */
export const PngImagePlugin = {
  /** The most bytes that one compressed text or profile chunk may expand to. By default 32 MB; a larger one is dropped. */
  get MAX_TEXT_CHUNK(): number {
    return limits.textChunk;
  },
  set MAX_TEXT_CHUNK(bytes: number) {
    limits.textChunk = bytes;
  },
  /** The most bytes of text that one file may hold. By default 64 MB; the rest is dropped. */
  get MAX_TEXT_MEMORY(): number {
    return limits.textMemory;
  },
  set MAX_TEXT_MEMORY(bytes: number) {
    limits.textMemory = bytes;
  },
  /** The values of the `blend` option. */
  Blend,
  /** The values of the `disposal` option. */
  Disposal,
  PngImageFile: file.PngImageFile,
  PngInfo: info.PngInfo,
  iTXt: info.iTXt,
  PngStream: stream.PngStream,
  getchunks: stream.getchunks,
  putchunk: stream.putchunk,
  /** The 8 bytes that start a file. */
  get _MAGIC(): Uint8Array {
    return encodeLatin1(SIGNATURE);
  },
  /** A number as a chunk holds it: four bytes, the highest first. */
  o32: (value: number): Uint8Array => bigEndian(4, value),
};

export declare namespace PngImagePlugin {
  type Blend = (typeof Blend)[keyof typeof Blend];
  type Disposal = (typeof Disposal)[keyof typeof Disposal];
  type PngImageFile = InstanceType<typeof PngImagePlugin.PngImageFile>;
  type PngInfo = InstanceType<typeof PngImagePlugin.PngInfo>;
  type PngStream = InstanceType<typeof PngImagePlugin.PngStream>;
  type iTXt = InstanceType<typeof PngImagePlugin.iTXt>;
}
