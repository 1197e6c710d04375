import type { Format } from "@pillow-ts/core/public";
import { JpegDecoder } from "./decoder.ts";
import { openJpegOrMpo } from "./mpo-file.ts";
import { saveJpeg, saveMpo } from "./save.ts";

export * as JpegImagePlugin from "./jpeg-plugin.ts";
export * as MpoImagePlugin from "./mpo-plugin.ts";
export * as JpegPresets from "./presets.ts";
export type { JpegPresetName, JpegSaveOptions } from "./options.ts";

const writes = {
  modes: ["L", "RGB", "CMYK"],
  options: [
    "quality",
    "subsampling",
    "qtables",
    "optimize",
    "progressive",
    "progression",
    "keep_rgb",
    "smooth",
    "restart_marker_blocks",
    "restart_marker_rows",
    "streamtype",
    "dpi",
    "exif",
    "icc_profile",
    "xmp",
    "comment",
    "extra",
  ],
} as const;

export const jpeg: Format = {
  id: "JPEG",
  extensions: [".jfif", ".jpe", ".jpg", ".jpeg"],
  mime: "image/jpeg",
  signature: /^\xff\xd8\xff/,
  writes,
  load: () => ({ open: openJpegOrMpo, save: saveJpeg, decoders: { jpeg: JpegDecoder } }),
};

/** Several JPEGs in one file. It starts as one does, so `jpeg` opens it. */
export const mpo: Format = {
  id: "MPO",
  extensions: [".mpo"],
  mime: "image/mpo",
  writes: { ...writes, frames: "pages" },
  load: () => ({ save: saveJpeg, saveAll: saveMpo }),
};
