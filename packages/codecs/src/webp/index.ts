import type { Format } from "../format.ts";
import { decoders, webp } from "./codec.ts";
import { isWebP } from "./signature.ts";

export const formats: Format[] = [
  { id: "WEBP", extensions: [".webp"], mime: "image/webp", accept: isWebP, handlers: webp, decoders },
];
