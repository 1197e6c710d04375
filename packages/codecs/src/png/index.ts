import type { Format } from "../format.ts";
import { decoders, png } from "./codec.ts";
import { isPng } from "./signature.ts";

export const formats: Format[] = [
  { id: "PNG", extensions: [".png", ".apng"], mime: "image/png", accept: isPng, handlers: png, decoders },
];
