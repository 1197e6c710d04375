import type { Format } from "../format.ts";
import { decoders, jpeg, mpo } from "./codec.ts";
import { isJpeg } from "./signature.ts";

export const formats: Format[] = [
  {
    id: "JPEG",
    extensions: [".jfif", ".jpe", ".jpg", ".jpeg"],
    mime: "image/jpeg",
    accept: isJpeg,
    handlers: jpeg,
    decoders,
  },
  { id: "MPO", extensions: [".mpo"], mime: "image/mpo", handlers: mpo },
];
