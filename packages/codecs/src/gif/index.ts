import type { Format } from "@pillow-ts/core/public";
import * as constants from "./constants.ts";
import { DECODER_NAME, GifDecoder } from "./decoder.ts";
import * as file from "./file.ts";
import { getdata, getheader } from "./pieces.ts";
import { save, saveAll } from "./save.ts";

export type { GifSaveOptions } from "./options.ts";

export const gif: Format = {
  id: "GIF",
  extensions: [".gif"],
  mime: "image/gif",
  signature: constants.SIGNATURE,
  writes: {
    modes: ["1", "L", "P"],
    frames: "animation",
    countsRepeats: true,
    options: [
      "optimize",
      "palette",
      "transparency",
      "background",
      "interlace",
      "include_color_table",
      "comment",
      "duration",
      "loop",
      "disposal",
    ],
  },
  load: () => ({ open: file.GifImageFile, save, saveAll, decoders: { [DECODER_NAME]: GifDecoder } }),
};

/** How the frames of a GIF are read, and the pieces of a file. */
export const GifImagePlugin = {
  /** When frames turn from `"P"` to `"RGB"` or `"RGBA"`. By default, after the first. */
  get LOADING_STRATEGY(): constants.LoadingStrategy {
    return constants.settings.strategy;
  },
  set LOADING_STRATEGY(strategy: constants.LoadingStrategy) {
    constants.settings.strategy = strategy;
  },
  /** The values of `LOADING_STRATEGY`. */
  LoadingStrategy: constants.LoadingStrategy,
  GifImageFile: file.GifImageFile,
  getheader,
  getdata,
};

export declare namespace GifImagePlugin {
  type LoadingStrategy = (typeof GifImagePlugin.LoadingStrategy)[keyof typeof GifImagePlugin.LoadingStrategy];
  type GifImageFile = InstanceType<typeof GifImagePlugin.GifImageFile>;
}
