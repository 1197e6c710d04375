import type { Decoders, Handlers } from "../format.ts";
import { PlainDecoder, ScaledDecoder } from "./decoders.ts";
import { PpmImageFile } from "./read.ts";
import { save } from "./write.ts";

export const ppm: Handlers = { open: (fp, filename) => new PpmImageFile(fp, filename), save };
export const decoders: Decoders = { ppm: ScaledDecoder, ppm_plain: PlainDecoder };
