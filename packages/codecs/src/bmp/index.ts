import type { Format } from "../format.ts";
import { bmp, decoders, dib } from "./codec.ts";
import { isBmp, isDib } from "./signature.ts";

export const formats: Format[] = [
  { id: "BMP", extensions: [".bmp"], mime: "image/bmp", accept: isBmp, handlers: bmp, decoders },
  { id: "DIB", extensions: [".dib"], mime: "image/bmp", accept: isDib, handlers: dib },
];
