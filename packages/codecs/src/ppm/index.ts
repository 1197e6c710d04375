import type { Format } from "../format.ts";
import { decoders, ppm } from "./codec.ts";

export const formats: Format[] = [
  {
    id: "PPM",
    extensions: [".pbm", ".pgm", ".ppm", ".pnm", ".pfm"],
    mime: "image/x-portable-anymap",
    accept: (prefix) => /^P[0-6fy]/.test(String.fromCharCode(prefix[0], prefix[1])),
    handlers: ppm,
    decoders,
  },
];
