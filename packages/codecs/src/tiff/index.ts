import { isTiffHeader } from "@pillow-ts/core/plugin";
import type { Format } from "../format.ts";
import { PageDecoder, TiffImageFile } from "./tiff-file.ts";
import { save, saveAll } from "./write.ts";

export const formats: Format[] = [
  {
    id: "TIFF",
    extensions: [".tif", ".tiff"],
    mime: "image/tiff",
    accept: isTiffHeader,
    open: TiffImageFile,
    save,
    saveAll,
    decoders: { tiff: PageDecoder },
  },
];
