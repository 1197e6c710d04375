import type { Format } from "../format.ts";
import { decoders, gif } from "./codec.ts";
import { isGif } from "./signature.ts";

export const formats: Format[] = [
  { id: "GIF", extensions: [".gif"], mime: "image/gif", accept: isGif, handlers: gif, decoders },
];
