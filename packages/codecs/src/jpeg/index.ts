import type { Format } from "../format.ts";
import { JpegDecoder } from "./decoder.ts";
import { isJpeg } from "./header.ts";
import { openJpegOrMpo } from "./mpo-file.ts";
import { saveJpeg, saveMpo } from "./save.ts";

export const formats: Format[] = [
  {
    id: "JPEG",
    extensions: [".jfif", ".jpe", ".jpg", ".jpeg"],
    mime: "image/jpeg",
    accept: isJpeg,
    open: openJpegOrMpo,
    save: saveJpeg,
    decoders: { jpeg: JpegDecoder },
  },
  { id: "MPO", extensions: [".mpo"], mime: "image/mpo", save: saveJpeg, saveAll: saveMpo },
];
