import type { Format } from "../format.ts";
import { JpegDecoder } from "./decoder.ts";
import { isJpeg } from "./header.ts";
import { openJpegOrMpo } from "./mpo-file.ts";

export const formats: Format[] = [
  {
    id: "JPEG",
    extensions: [".jfif", ".jpe", ".jpg", ".jpeg"],
    mime: "image/jpeg",
    accept: isJpeg,
    open: openJpegOrMpo,
    decoders: { jpeg: JpegDecoder },
  },
];
