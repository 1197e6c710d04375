import type { Format } from "@pillow-ts/core/public";
import { PlainDecoder, ScaledDecoder } from "./decoders.ts";
import { PpmImageFile } from "./read.ts";
import { save } from "./write.ts";

export * as PpmImagePlugin from "./read.ts";

export const ppm: Format = {
  id: "PPM",
  extensions: [".pbm", ".pgm", ".ppm", ".pnm", ".pfm"],
  mime: "image/x-portable-anymap",
  signature: /^P[0-6fy]/,
  writes: { modes: ["1", "L", "RGB", "I", "I;16", "F"] },
  load: () => ({ open: PpmImageFile, save, decoders: { ppm: ScaledDecoder, ppm_plain: PlainDecoder } }),
};
