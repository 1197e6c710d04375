import { isTiffHeader } from "@pillow-ts/core/plugin";
import type { Format } from "../format.ts";
import { decoders, tiff } from "./codec.ts";

export const formats: Format[] = [
  {
    id: "TIFF",
    extensions: [".tif", ".tiff"],
    mime: "image/tiff",
    accept: isTiffHeader,
    handlers: tiff,
    decoders,
  },
];
