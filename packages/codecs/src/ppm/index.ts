import type { Format } from "../format.ts";
import { PlainDecoder, ScaledDecoder } from "./decoders.ts";
import { PpmImageFile } from "./read.ts";
import { save } from "./write.ts";

export const formats: Format[] = [
  {
    id: "PPM",
    extensions: [".pbm", ".pgm", ".ppm", ".pnm", ".pfm"],
    mime: "image/x-portable-anymap",
    accept: (prefix) => /^P[0-6fy]/.test(String.fromCharCode(prefix[0], prefix[1])),
    open: PpmImageFile,
    save,
    decoders: { ppm: ScaledDecoder, ppm_plain: PlainDecoder },
  },
];
